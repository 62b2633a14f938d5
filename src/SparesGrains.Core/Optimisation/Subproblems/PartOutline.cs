using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Supplies;

namespace SparesGrains.Core.Optimisation.Subproblems;

/// <summary>All that the solver keeps of a part, beside its frontier. The rest it asks for.</summary>
/// <param name="Needs">In the order in which frontier points give their lateness.</param>
/// <param name="Loads">The work that it would give each machine that can print it.</param>
internal sealed record PartOutline(string Sku, Need[] Needs, MachineLoad[] Loads)
{
    /// <summary>One for each of its stock points that counts in a service group.</summary>
    public GroupShare[] Shares { get; init; } = [];

    /// <summary>For each of the loads, the stock point that it is for. Each of those has one machine at most.</summary>
    public int[] LoadPlaces { get; init; } = [];

    /// <summary>Its jobs on the machines that print it today.</summary>
    public MachineLoad[] LoadsToday { get; init; } = [];

    public bool HasSites { get; init; }

    /// <summary>About what stock for one more request costs a year.</summary>
    public double MarginalHoldingCost { get; init; }

    /// <summary>Whether the catalog says how it is supplied today, or it has no source to say that of.</summary>
    public bool StatesPractice { get; init; }

    /// <summary>Whether it has a printed source and another.</summary>
    public bool MayAvoidAm { get; init; }

    public static PartOutline Of(PartModel part)
    {
        var points = part.StockPoints;
        var price = points.SelectMany(point => point.Supplies).FirstOrDefault(supply => supply is not FromDepot)?.LeastUnitCost ?? 0;
        var counting = points.Where(point => point.GroupWeight > 0 && HasSource(point));
        bool HasSource(StockPointModel point) =>
            point.Supplies is not [FromDepot route] || points.Any(depot => Ids.Same(depot.Site, route.Source) && depot.Supplies.Length > 0);
        return new(part.Sku, part.Needs, [.. part.Loads])
        {
            Shares =
            [
                .. counting.Select(point => new GroupShare(
                    point.Facts.Group!.Id,
                    Array.IndexOf(part.Needs, point.Inputs.GroupNeed),
                    point.GroupWeight
                )),
            ],
            LoadPlaces = [.. points.SelectMany((point, place) => point.Loads.Select(_ => place))],
            LoadsToday = part.LoadsToday,
            HasSites = points.Count > 1,
            MarginalHoldingCost = points
                .Where(point => point.Needs.Length > 0)
                .Sum(point => point.Facts.HoldingRate * point.Facts.Demand.MeanPlace * price),
            StatesPractice = part.StatesPractice || !points.Any(HasSourceOfItsOwn),
            MayAvoidAm =
                points.Any(point => Array.Exists(point.Supplies, supply => supply.Option.IsAm()))
                && points[0].Facts.Quotes.Any(quote => !quote.IsAm),
        };
    }

    private static bool HasSourceOfItsOwn(StockPointModel point) => point.Supplies is not ([] or [FromDepot]);
}

/// <param name="Need">Its place among the part's.</param>
/// <param name="Weight">See <see cref="StockPointModel.GroupWeight"/>.</param>
internal sealed record GroupShare(string Group, int Need, double Weight);
