using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.Progress;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Papers.Pijnappels;

/// <summary>The falls in AM cost and build time that the thesis reads off its Figures 6.4 and 6.7.</summary>
internal static class ProgressTable
{
    public static FigureTable Compute()
    {
        var vent = ProgressAnalysis.ForPart(PartCase.Of(Fennek.CatalogOf(Fennek.Skus), "F3", Planner.Options, default)!, default).Result!;
        var metal = Fennek.CatalogOf([.. Fennek.Skus.Where(sku => sku.Print.Printer == Printer.Metal)]);
        double? Fall(SupplyOption option) => 100 * vent.Options.Single(one => one.Option == option).Falls.Cost;
        return new(
            "Figures 6.4 and 6.7: the fall at which AM wins, %",
            "The thesis gives these as rough readings, so they are only set beside the planner's. The metal parts lack SKU 9.",
            [
                new("F3 outsourced: fall in cost", 7, null, Fall(SupplyOption.AmOutsourced)),
                new("F3 in-house: fall in cost", 27, null, Fall(SupplyOption.AmInHouse)),
                new(
                    "all metal parts: fall in both",
                    70,
                    null,
                    100 * ProgressAnalysis.ForFleet(metal, Planner.Options, default).Result!.AllTogether.Both
                ),
            ]
        );
    }
}
