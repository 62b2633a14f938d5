using System.Text;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Audit;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Files.Writing;
using SparesGrains.Web.Access;
using SparesGrains.Web.Catalogs;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Desk;

/// <summary>A deed in the log.</summary>
/// <param name="Time">Of its last change.</param>
/// <param name="Rows">Changes of rows.</param>
internal sealed record ChangeResource(
    string Id,
    ChangeKind Kind,
    DateTimeOffset Time,
    string? By,
    string? File,
    int Rows,
    string? Undoes,
    string? UndoneBy
)
{
    public static ChangeResource Of(ListedChange one) =>
        new(
            one.Set.Origin.Id,
            one.Set.Origin.Kind,
            one.Set.Last,
            one.Set.By,
            one.Set.Origin.File,
            one.Set.Rows,
            one.Set.Origin.Undoes,
            one.UndoneBy
        );
}

/// <summary>A change to one row.</summary>
/// <param name="Change">The id of the deed that it is part of.</param>
internal sealed record LogResource(
    DateTimeOffset Time,
    string? By,
    ChangeKind Kind,
    string? File,
    string Change,
    IReadOnlyList<FieldChange> Fields
)
{
    public static LogResource Of(LogEntry entry) =>
        new(entry.Time, entry.By, entry.Origin.Kind, entry.Origin.File, entry.Origin.Id, [.. FieldChange.AllOf(entry.Edit)]);
}

/// <summary>It has no total, which would take reading the whole log.</summary>
internal sealed record LogAnswer(IReadOnlyList<LogResource> Items, int Offset, int Limit, string? Next);

/// <summary>The log of changes, and undoing one.</summary>
internal static class LogRoutes
{
    private static readonly Parameter<string?> Search = Parameter.Text(
        "search",
        "Text in the row's key, a field, a value, the name or the file."
    );
    private static readonly Parameter<string?> Change = Parameter.Text("change", "Only the deed with this id.");
    private static readonly Parameter<string?> Sku = Parameter.Text("sku", "Only this part.");
    private static readonly Parameter<DateOnly?> From = Parameter.Day("from", "The first day, in UTC.");
    private static readonly Parameter<DateOnly?> To = Parameter.Day("to", "The last day.");

    private static readonly ReportColumn<(LogResource Entry, FieldChange Field)>[] Columns =
    [
        new("time", row => row.Entry.Time.UtcDateTime.ToString("u", System.Globalization.CultureInfo.InvariantCulture)),
        new("by", row => row.Entry.By),
        new("kind", row => row.Entry.Kind),
        new("file", row => row.Entry.File),
        new("table", row => row.Field.Table),
        new("row", row => row.Field.Row),
        new("effect", row => row.Field.Effect),
        new("field", row => row.Field.Field),
        new("before", row => row.Field.Before),
        new("after", row => row.Field.After),
        new("warning", row => row.Field.Warning),
        new("change", row => row.Entry.Change),
    ];

    public static Parameter[] Filters { get; } = [Search, Change, Sku, From, To];

    public static void MapLog(this RouteGroupBuilder api)
    {
        api.MapGet("/log", ListAsync)
            .Is(Policies.View, "listLog", "Who changed which field from what to what, newest first.", [.. Paging.Plain, .. Filters]);
        api.MapGet("/log.csv", TableAsync)
            .Produces<Stream>(contentType: DownloadRoutes.CsvType)
            .Is(Policies.View, "getLogTable", "The log, a row a field.", Filters);
        api.MapGet("/log/changes", ChangesAsync)
            .Is(Policies.View, "listChanges", "The imports, price lists, edits and decisions in the log, newest first.", Paging.Plain);
        api.MapPost("/log/changes/{id}/undo", UndoAsync)
            .Is(Policies.Plan, "undoChange", "Puts back what it changed, except for values that have changed again since.", Upload.DryRun);
    }

    public static LogQuery QueryOf(HttpRequest request)
    {
        static DateTimeOffset Start(DateOnly day) => new(day, default, TimeSpan.Zero);
        return Paging.QueryOf<LogQuery>(request) with
        {
            Change = Change.Of(request),
            Sku = Sku.Of(request),
            Since = From.Of(request) is { } first ? Start(first) : null,
            Before = To.Of(request) is { } last && last < DateOnly.MaxValue ? Start(last.AddDays(1)) : null,
        };
    }

    private static async Task<LogAnswer> ListAsync(HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var query = QueryOf(request);
        var entries = await fleet.Log.EntriesAsync(query, cancellation);
        var page = new Page<LogEntry>([.. entries.Take(query.Limit)], query.Offset + entries.Count).Answer(request, LogResource.Of);
        return new(page.Items, page.Offset, page.Limit, page.Next);
    }

    private static async Task<IResult> TableAsync(HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var file = Spool.Create(request.HttpContext);
        await using (var writer = new StreamWriter(file, Encoding.UTF8, leaveOpen: true))
        {
            await writer.WriteAsync(Csv.Header(Columns));
            await foreach (var page in fleet.Log.AllAsync(QueryOf(request), cancellation))
            {
                await writer.WriteAsync(
                    string.Concat(
                        page.Select(LogResource.Of).SelectMany(entry => entry.Fields, (entry, field) => Csv.Line(Columns, (entry, field)))
                    )
                );
            }
        }

        return DownloadRoutes.Download(file, "log.csv", DownloadRoutes.CsvType);
    }

    private static async Task<Paged<ChangeResource>> ChangesAsync(HttpRequest request, LiveFleet fleet) =>
        Paging.Cut(await fleet.Log.ChangesAsync(), request).Answer(request, ChangeResource.Of);

    private static async Task<Undoing> UndoAsync(string id, HttpRequest request, LiveFleet fleet, CancellationToken cancellation) =>
        await fleet.Undo.UndoAsync(id, request.Caller().Name, Upload.DryRun.Of(request), cancellation) switch
        {
            null => throw ProblemException.NotFound(nameof(id), "change", id),
            { Restored: 0 } nothing => throw new ProblemException(nameof(id), nothing.Summary, StatusCodes.Status409Conflict),
            var undoing => undoing,
        };
}
