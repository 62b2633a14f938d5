using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Writing;

/// <summary>
/// A request for print quotes: a price list whose terms a bureau fills in. It goes to a stranger, so it holds no price, cost or supplier
/// of the catalog's. The last two columns carry assumptions that an empty cell would lose, so that a quote is judged as its target was.
/// </summary>
internal static class QuoteRequest
{
    private const string Use = "expected_yearly_use";

    /// <param name="bureau">Null leaves that to fill in too.</param>
    public static Report Of(
        IEnumerable<(Part Part, double DemandPerYear)> parts,
        string? bureau,
        PrintAssumptions assumed,
        Settings settings
    ) =>
        Report.Of(
            "offers",
            [
                new("sku", row => row.Part.Sku),
                new("name", row => row.Part.Name),
                new("material", row => row.Part.Material),
                new("length_mm", row => row.Part.LengthMm),
                new("width_mm", row => row.Part.WidthMm),
                new("height_mm", row => row.Part.HeightMm),
                new(Use, row => Math.Round(row.DemandPerYear, 2)),
                new("stock_unit", row => row.Part.StockUnit),
                new("process", _ => Process.Am),
                new("supplier", _ => bureau),
                new("currency", _ => settings.Currency),
                new("price", _ => null),
                new("lead_time_days", _ => null),
                new("development_cost", _ => null),
                new("order_cost", _ => assumed.OrderCost == (settings.OrderCost ?? 0) ? null : assumed.OrderCost),
                new("failure_factor", _ => assumed.FailureFactor == 1 ? null : assumed.FailureFactor),
            ],
            parts
        );

    /// <summary>Whether a price list began as a request. The columns that only informed the bureau then need no notice.</summary>
    public static bool Claim(TableReader table)
    {
        var isRequest = table.Leftovers.All.Any(column => column.Phrase == HeaderText.Spaced(Use));
        foreach (var column in isRequest ? table.Leftovers.All : [])
        {
            if (HeaderText.Squash(column.Header) is "expectedyearlyuse" or "name" or "material" or "lengthmm" or "widthmm" or "heightmm")
            {
                table.Leftovers.Claim(column, "part of the request, not read");
            }
        }

        return isRequest;
    }

    public static bool IsAnswered(Record record) => record.Has(OfferRows.Price) || record.Has(OfferRows.LeadTime);

    public static void Write(Report request, Stream stream, bool asWorkbook)
    {
        if (asWorkbook)
        {
            WorkbookWriter.WriteAsync(stream, [request], CancellationToken.None).GetAwaiter().GetResult();
        }
        else
        {
            request.WriteCsv(stream);
        }
    }
}
