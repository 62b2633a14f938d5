using SparesGrains.Contracts;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Files;
using SparesGrains.Web.Access;
using SparesGrains.Web.Catalogs;
using SparesGrains.Web.Decisions;
using SparesGrains.Web.Desk;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Feed;

/// <param name="Source">The source of its events, whose ids are the numbers of their rows.</param>
/// <param name="Outcomes">For a dry run, what would become of each row.</param>
/// <param name="Preview">For a planner's dry run, the effect on the fleet. A supplier never sees plans.</param>
internal sealed record PriceListAnswer(
    bool DryRun,
    int Events,
    string Source,
    IReadOnlyList<MappedColumn> Mapping,
    IReadOnlyList<Finding> Notices,
    IReadOnlyList<EventResource>? Outcomes = null,
    PreviewResource? Preview = null
);

/// <summary>Turns a supplier's price list into an event for each row.</summary>
internal static class PriceLists
{
    private static readonly TimeSpan LongestWaitForRoom = TimeSpan.FromSeconds(30);
    private static readonly Parameter<string?> Supplier = Parameter.Text(
        "supplier",
        "The supplier of rows that name none. Default: the caller's, if it is a supplier."
    );

    public static void MapPriceLists(this RouteGroupBuilder api) =>
        Upload.Allow(
            api.MapPost("/price-lists", PostAsync)
                .Is(
                    Policies.Feed,
                    "sendPriceList",
                    "Turns a price list in CSV or Excel into events.",
                    [.. Upload.OfAnyFile, Supplier, Confirmation.Confirmed]
                )
                .Produces<PriceListAnswer>()
                .Produces<PriceListAnswer>(StatusCodes.Status202Accepted)
        );

    /// <summary>A currency that the fleet has no rate for refuses the list. A row that names none keeps that of its offer.</summary>
    public static async Task<PriceListReading> ReadAsync(
        Upload upload,
        string? supplier,
        UploadMemory memory,
        LiveFleet fleet,
        CancellationToken cancellation
    )
    {
        var common = await fleet.Views.CommonAsync();
        var own = common.Settings.Currency;
        var options = await memory.OptionsAsync(joins: true, cancellation);
        var reading = await PriceListReader.ReadAsync(
            upload.Content,
            upload.Name,
            supplier,
            options with
            {
                Set = own is null ? [] : [$"currency={own}"],
            },
            cancellation
        );
        var known = common.ExchangeRates.Select(rate => rate.Currency).Append(own).ToHashSet(Ids.Comparer);
        var remedy = own is null
            ? "has no rate, and the catalog states no currency of its own. Leave it out, or have a planner import the setting currency"
            : $"has no rate. Give the prices in {own}, or have a planner import one in exchange_rates";
        List<Finding> unknown =
        [
            .. reading
                .Rows.Select(row => (row.Row, Currency: row.Cells.GetValueOrDefault("currency") as string))
                .Where(row => row.Currency is not null && known.Add(row.Currency))
                .Select(row => new Finding(upload.Name, row.Row, "currency", row.Currency, remedy)),
        ];
        return unknown.Count == 0 ? reading : new([], reading.Report with { Errors = unknown, ErrorCount = unknown.Count });
    }

    /// <summary>Each upload is a new source: last year's list, sent again, is meant to bring its prices back.</summary>
    public static List<ChangeEvent> EventsOf(IReadOnlyList<PriceListRow> rows, Origin origin) =>
        [
            .. rows.Select(row => new ChangeEvent(
                SourceOf(origin),
                $"row-{row.Row}",
                RowChange.Of(EventTypes.OfferChanged, row.Cells.Select(cell => (Tables.Offers[cell.Key], (object?)cell.Value)))
            )
            {
                Origin = origin,
            }),
        ];

    private static string SourceOf(Origin origin) => $"urn:spares:price-list:{origin.Id}";

    private static async Task<IResult> PostAsync(HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var (caller, upload) = (request.Caller(), await Upload.ReceiveAsync(request, "price list"));
        var dryRun = Upload.DryRun.Of(request);
        var supplier = Supplier.Of(request) ?? caller.Supplier;
        var memory = UploadMemory.OfPriceLists(fleet, request, supplier);
        var (rows, report) = await ReadAsync(upload, supplier, memory, fleet, cancellation);
        if (!report.IsValid)
        {
            return report.Refusal(request);
        }

        var origin = Confirmation.OriginOf(request, ChangeKind.PriceList, upload.Name);
        var events = EventsOf(caller.Role == Role.Supplier ? [.. rows.Select(KeepingBlock)] : rows, origin).ConvertAll(caller.Sign);
        List<FieldError> foreign =
        [
            .. rows.Zip(events)
                .Where(pair => !caller.MaySend(pair.Second.Change))
                .Select(pair => new FieldError("supplier", $"{upload.Name}, row {pair.First.Row}: {caller.Remit()}")
                {
                    File = upload.Name,
                    Row = pair.First.Row,
                    Value = pair.Second.Change.Supplier,
                }),
        ];
        if (foreign.Count > 0)
        {
            return Problem.Of(foreign, StatusCodes.Status403Forbidden);
        }

        var answer = new PriceListAnswer(dryRun, events.Count, SourceOf(origin), report.Mapping, report.Notices.For(request));
        if (dryRun)
        {
            return await PreviewAsync(answer, events, caller, fleet, cancellation);
        }

        await memory.RememberAsync(report);
        return await SendAsync(answer, events, fleet, cancellation);
    }

    /// <summary>That a supplier calls its offer active does not lift a planner's block.</summary>
    private static PriceListRow KeepingBlock(PriceListRow row) =>
        row with
        {
            Cells = row.Cells.Where(cell => cell is not { Key: "blocked", Value: false }).ToDictionary(),
        };

    private static async Task<IResult> PreviewAsync(
        PriceListAnswer answer,
        List<ChangeEvent> events,
        Caller caller,
        LiveFleet fleet,
        CancellationToken cancellation
    )
    {
        if (events.Count > Limits.DryRunRows)
        {
            var detail = $"A dry run takes up to {Limits.DryRunRows} rows, and the list has {events.Count}. Try it in parts.";
            return Problem.Of([new("file", detail)], StatusCodes.Status413PayloadTooLarge);
        }

        var preview = PreviewResource.Of(await fleet.Feed.PreviewAsync(events, cancellation));
        return TypedResults.Ok(
            answer with
            {
                Outcomes = preview.Events,
                Preview = caller.Role == Role.Supplier ? null : preview with { Events = [] },
            }
        );
    }

    /// <summary>A list may be longer than the inbox, so each batch waits a while for room.</summary>
    private static async Task<IResult> SendAsync(
        PriceListAnswer answer,
        List<ChangeEvent> events,
        LiveFleet fleet,
        CancellationToken cancellation
    )
    {
        foreach (var batch in events.Chunk(Limits.BatchLength))
        {
            for (var waited = TimeSpan.Zero; (await fleet.Feed.SendAsync(batch)).RetryAfter is { } wait; waited += wait)
            {
                if (waited >= LongestWaitForRoom)
                {
                    return Problem.InboxFull(wait, "Some rows may be stored. Send the whole list again later.");
                }

                await Task.Delay(wait, cancellation);
            }
        }

        return TypedResults.Accepted($"{ApiRoutes.Root}/status", answer);
    }
}
