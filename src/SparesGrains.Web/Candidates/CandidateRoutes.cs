using SparesGrains.Contracts;
using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;
using SparesGrains.Files.Writing;
using SparesGrains.Web.Access;
using SparesGrains.Web.Fleet;
using SparesGrains.Web.Http;
using static SparesGrains.Web.Analyses.AnalysisRoutes;
using static SparesGrains.Web.Catalogs.DownloadRoutes;

namespace SparesGrains.Web.Candidates;

/// <summary>A page of the print candidates, with what holds for them all.</summary>
/// <param name="Total">Items that match, on all pages.</param>
/// <param name="AsOf">When the parts were read. A large fleet's list is kept for some minutes while events come.</param>
internal sealed record CandidatePage(
    IReadOnlyList<PrintCandidate> Items,
    int Total,
    int Offset,
    int Limit,
    string? Next,
    DateTimeOffset AsOf,
    PrintAssumptions Assumptions,
    IReadOnlyList<string> Caveats,
    string Conclusion
);

/// <summary>The parts that are worth printing, and the request for their quotes.</summary>
internal static class CandidateRoutes
{
    private static readonly Parameter<string[]> Skus = Parameter.Texts(
        "sku",
        "A part to ask about. May be repeated. Default: the first of the list."
    );

    private static readonly Parameter<int> Top = Parameter.Whole(
        "top",
        "How many of the parts that are worth asking about to take, where no sku is given.",
        0,
        10_000,
        CandidateList.UsualRequest
    );

    private static readonly Parameter<string?> Bureau = Parameter.Text(
        "supplier",
        "The bureau that the request is for. Default: it fills that in."
    );

    public static void MapCandidates(this RouteGroupBuilder api)
    {
        api.MapGet("/candidates", ListAsync)
            .Is(
                Policies.View,
                "listCandidates",
                "The parts without a print option, each with the price at which a bureau would win. Those that need a source come first, then by saving.",
                [.. Paging.Plain, .. CandidateQuery.All]
            );
        api.MapGet("/candidates.csv", TableAsync)
            .Produces<Stream>(contentType: CsvType)
            .Is(Policies.View, "getCandidateTable", "The print candidates, a row a part.", CandidateQuery.All);
        api.MapGet("/parts/{sku}/target-price", OfPartAsync)
            .Is(Policies.View, "getTargetPrice", "The list of print candidates, of this part alone.", CandidateQuery.Assumptions);
        foreach (
            var (extension, type, name) in new[]
            {
                ("csv", CsvType, "getQuoteRequestTable"),
                ("xlsx", WorkbookType, "getQuoteRequestWorkbook"),
            }
        )
        {
            api.MapGet(
                    $"/quote-request.{extension}",
                    (HttpRequest request, LiveFleet fleet, LiveCandidates live, CancellationToken cancellation) =>
                        RequestAsync($"quote-request.{extension}", type, request, fleet, live, cancellation)
                )
                .Produces<Stream>(contentType: type)
                .Is(
                    Policies.View,
                    name,
                    "A request for print quotes, without our prices. Filled in, it is a price list.",
                    [Skus, Top, Bureau, .. CandidateQuery.Assumptions]
                );
        }
    }

    private static async Task<PrintAssumptions> AssumedAsync(HttpRequest request, LiveFleet fleet) =>
        CandidateQuery.AssumptionsOf(request, (await fleet.Views.CommonAsync()).Settings);

    private static async Task<CandidatePage> ListAsync(
        HttpRequest request,
        LiveFleet fleet,
        LiveCandidates live,
        CancellationToken cancellation
    )
    {
        var (outcome, asOf) = await live.AllAsync(await AssumedAsync(request, fleet), cancellation);
        var list = ResultOf(outcome);
        var page = Paging.Cut(CandidateQuery.Matching(request, list), request).Answer(request, one => one);
        return new(page.Items, page.Total, page.Offset, page.Limit, page.Next, asOf, list.Assumptions, list.Caveats, list.Conclusion);
    }

    private static async Task<IResult> TableAsync(HttpRequest request, LiveFleet fleet, LiveCandidates live, CancellationToken cancellation)
    {
        var rows = CandidateQuery.Matching(
            request,
            ResultOf((await live.AllAsync(await AssumedAsync(request, fleet), cancellation)).Outcome)
        );
        return Download(request, "candidates.csv", CsvType, file => Csv.Write(file, CandidateColumns.All, rows));
    }

    private static async Task<CandidateList> OfPartAsync(
        string sku,
        HttpRequest request,
        LiveFleet fleet,
        LiveCandidates live,
        CancellationToken cancellation
    ) => ResultOf(await live.OfPartAsync(await fleet.ExistingPartAsync(sku), await AssumedAsync(request, fleet), cancellation));

    private static async Task<IResult> RequestAsync(
        string name,
        string type,
        HttpRequest request,
        LiveFleet fleet,
        LiveCandidates live,
        CancellationToken cancellation
    )
    {
        var (skus, top, assumed) = (Skus.Of(request), Top.Of(request), await AssumedAsync(request, fleet));
        if (skus.Length == 0 && top > 0)
        {
            skus = [.. ResultOf((await live.AllAsync(assumed, cancellation)).Outcome).First(top).Select(one => one.Sku)];
        }

        var parts = new List<(Part, double)>();
        foreach (var sku in skus.Distinct(Ids.Comparer))
        {
            var part = await fleet.Views.PartAsync(sku) ?? throw ProblemException.NotFound(Skus.Name, "part", sku);
            parts.Add((part.Inputs.Part, part.Plan.DemandPerYear));
        }

        if (parts.Count == 0)
        {
            throw new ProblemException(
                Skus.Name,
                "There is no part to ask about. Choose at least one.",
                StatusCodes.Status422UnprocessableEntity
            );
        }

        var report = QuoteRequest.Of(parts, Bureau.Of(request), assumed, (await fleet.Views.CommonAsync()).Settings);
        return Download(request, name, type, file => QuoteRequest.Write(report, file, OutputFile.IsWorkbook(name)));
    }
}
