using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Tests.Candidates;

/// <summary>Screens a catalog, and plans it with the real quotes that the screening speaks of.</summary>
internal static class Quotes
{
    public static CandidateList Screen(this Catalog catalog) =>
        CandidateScreening.Of(catalog, new(Plans.Today), TestContext.Current.CancellationToken).Result!;

    public static Catalog Quoted(this Catalog catalog, params IEnumerable<(string Sku, double Price)> quotes) =>
        catalog with
        {
            Offers =
            [
                .. catalog.Offers,
                .. quotes.Select(quote =>
                    Rows.Bureau(quote.Sku, quote.Price, catalog.Settings.PrintLeadTime?.Days ?? 14) with
                    {
                        DevelopmentCost = catalog.Settings.PrintDevelopmentCost,
                        OrderCost = catalog.Settings.PrintOrderCost,
                        FailureFactor = catalog.Settings.PrintFailureFactor,
                    }
                ),
            ],
        };

    public static bool IsPrinted(this PartPlan part) => part.Plan?.Choice.Option.IsAm() == true;

    /// <summary>For each of the first coupled parts, its target price over the one that planning the fleet again and again finds, less 1.</summary>
    public static double[] Errors(Catalog catalog, int parts)
    {
        double Error(string sku, double target)
        {
            var (wins, loses) = (target / 2, target * 2);
            for (var step = 0; step < 9; step++)
            {
                var price = Math.Sqrt(wins * loses);
                (wins, loses) = catalog.Quoted((sku, price)).Plan().Part(sku).IsPrinted() ? (price, loses) : (wins, price);
            }

            return (target / Math.Sqrt(wins * loses)) - 1;
        }

        var coupled = catalog.Screen().Candidates.Where(one => one is { Method: Method.Approximate, TargetPrice: not null });
        return [.. coupled.Take(parts).Select(one => Error(one.Sku, one.TargetPrice!.Value))];
    }
}
