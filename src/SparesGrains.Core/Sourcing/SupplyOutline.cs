using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>What all the policies of one supply have in common, as plain data. With it a frontier point stands without its part.</summary>
/// <param name="Stock">See <see cref="PartService.Stock"/>. Its policy is left blank.</param>
/// <param name="Limit">See <see cref="PartService.Limit"/>.</param>
internal sealed record SupplyOutline(SupplyOption Option, string Source, JointStock? Stock, string? Limit, bool BreaksPin)
{
    public static SupplyOutline Of(StockPointModel part, Supply supply)
    {
        var (facts, factor) = (part.Facts, supply.Failure.Factor);
        var stock =
            supply.FixedLeadYears is { } years && supply.UnitsPerYear > 0 && facts.Demand.Needs.Length > 0
                ? new JointStock(years, 0, 0, Math.Min(1, factor), facts.Demand.Times(factor).Requests, facts.Repairs)
                : null;
        var limit =
            part.IsPinned && facts.Part.CurrentReorderPoint is not null ? "is pinned"
            : supply.Range.HighestPoint < 0 && supply.Option.IsAm() ? "is printed and may not be stocked"
            : null;
        var breaksPin = part.IsPinned && !part.Practice.Sources.Exists(source => source.Supply.IsSameAs(supply));
        return new(supply.Option, supply.Source, stock, limit, breaksPin);
    }

    /// <summary>Under (s, S) the positions of parts that are needed together are not independent, which the joint formulas need.</summary>
    public PartService ServiceOf(string sku, Policy policy, Method method, NeedService[] needs) =>
        new(
            sku,
            policy.UpToMax ? Method.Approximate : method,
            needs,
            policy.UpToMax || Stock is null ? null : Stock with { ReorderPoint = policy.ReorderPoint, OrderQuantity = policy.Quantity },
            Limit
        );
}
