using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Planning;

/// <summary>What a plan keeps at one site. Totals of any pieces of a fleet add up.</summary>
/// <param name="Site">Null for the unnamed depot.</param>
/// <param name="Parts">Those that have a stock point there.</param>
internal sealed record SiteTotals(string? Site, string? SuppliedBy, int Parts)
{
    /// <summary>Those that it keeps on its shelf.</summary>
    public int PartsStocked { get; init; }

    /// <summary>Those that its own machines print.</summary>
    public int PartsPrinted { get; init; }

    /// <summary>Its own, without the orders of any sites that it supplies.</summary>
    public double DemandPerYear { get; init; }

    public double UnitsFromShelf { get; init; }

    public double? FillRate => DemandPerYear > 0 ? UnitsFromShelf / DemandPerYear : null;

    public double StockValue { get; init; }

    /// <summary>A depot's has the purchases for its sites.</summary>
    public double AnnualCost { get; init; }

    public int UnmetTargets { get; init; }

    /// <summary>Depots first. None where no part names a site.</summary>
    public static SiteTotals[] Of(IEnumerable<PartPlan> parts) =>
        Sum(parts.SelectMany(part => part.Sites ?? (part.Site is null ? [] : [part])).Select(Of));

    public static SiteTotals[] Sum(IEnumerable<SiteTotals> pieces) =>
        [
            .. pieces
                .AggregateBy(piece => piece.Site ?? "", (SiteTotals?)null, (sum, piece) => sum?.Plus(piece) ?? piece, Ids.Comparer)
                .Select(sum => sum.Value!)
                .OrderBy(total => total.SuppliedBy is not null)
                .ThenBy(total => total.Site, Ids.Comparer),
        ];

    private static SiteTotals Of(PartPlan point) =>
        new(point.Site, point.SuppliedBy, 1)
        {
            PartsStocked = point.Plan?.AverageOnHand > 0 ? 1 : 0,
            PartsPrinted = point.Plan?.Choice.Option.UsesMachine() == true ? 1 : 0,
            DemandPerYear = point.DemandPerYear,
            UnitsFromShelf = point.DemandPerYear * point.Plan?.FillRate ?? 0,
            StockValue = point.Plan?.StockValue ?? 0,
            AnnualCost = point.Plan?.AnnualCost ?? 0,
            UnmetTargets = point.Problem is null ? 0 : 1,
        };

    private SiteTotals Plus(SiteTotals other) =>
        this with
        {
            Parts = Parts + other.Parts,
            PartsStocked = PartsStocked + other.PartsStocked,
            PartsPrinted = PartsPrinted + other.PartsPrinted,
            DemandPerYear = DemandPerYear + other.DemandPerYear,
            UnitsFromShelf = UnitsFromShelf + other.UnitsFromShelf,
            StockValue = StockValue + other.StockValue,
            AnnualCost = AnnualCost + other.AnnualCost,
            UnmetTargets = UnmetTargets + other.UnmetTargets,
        };
}
