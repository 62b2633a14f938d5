using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Optimisation.ServiceLevels;

/// <summary>The sums over some of a service group's parts. Totals of any pieces of a fleet add up.</summary>
internal sealed record GroupTotals(string Group)
{
    /// <inheritdoc cref="GroupPlan.Parts"/>
    public int Parts { get; init; }

    public int PartsNotCounted { get; init; }

    /// <summary>Requests or units a year.</summary>
    public double Demand { get; init; }

    /// <summary>Those of them that are not served from the shelf.</summary>
    public double Unserved { get; init; }

    public double StockValue { get; init; }

    public double AnnualCost { get; init; }

    public double LowestFillRate { get; init; } = 1;

    public int PartsBelowHalf { get; init; }

    public Method Method { get; init; }

    public int PartsWithLevels { get; init; }

    public double DemandToday { get; init; }

    public double UnservedToday { get; init; }

    public double StockValueToday { get; init; }

    /// <summary>The share of the demand that is not served from the shelf.</summary>
    internal double Shortfall => Demand > 0 ? Unserved / Demand : 0;

    /// <summary>One for each group that any of the parts is in. Each stock point counts as a part.</summary>
    public static GroupTotals[] Of(IEnumerable<PartPlan> parts) =>
        Sum(parts.SelectMany(part => part.StockPoints).Where(part => part.ServiceGroup is not null).Select(Of));

    public static GroupTotals[] Sum(IEnumerable<GroupTotals> pieces) =>
        [
            .. pieces
                .AggregateBy(piece => piece.Group, group => new GroupTotals(group), (sum, piece) => sum.Plus(piece), Ids.Comparer)
                .Select(sum => sum.Value),
        ];

    public static GroupTotals Among(IEnumerable<GroupTotals> all, string group) =>
        all.FirstOrDefault(one => Ids.Same(one.Group, group)) ?? new(group);

    /// <summary>Whether a shortfall is within a group's target. A target of 100% allows none at all.</summary>
    public static bool Allows(ServiceGroup group, double shortfall) =>
        group.FillRateTarget < 1 ? Goal.Within(shortfall, 1 - group.FillRateTarget) : shortfall <= 0;

    /// <summary>As the totals of the whole group.</summary>
    public GroupPlan Describe(ServiceGroup group, double shortageCost)
    {
        var shortfallToday = DemandToday > 0 ? UnservedToday / DemandToday : (double?)null;
        string? Miss(double shortfall, string cause) =>
            Allows(group, shortfall) ? null : $"The fill rate of {Phrases.Miss(1 - shortfall, group.FillRateTarget)}{cause}.";
        return new()
        {
            Group = group.Id,
            Weight = group.Weight ?? default,
            Target = group.FillRateTarget,
            MinFillRate = group.MinFillRate,
            FillRate = Parts > 0 ? 1 - Shortfall : null,
            Method = Method,
            Parts = Parts,
            PartsNotCounted = PartsNotCounted,
            DemandPerYear = Demand,
            StockValue = StockValue,
            AnnualCost = AnnualCost,
            ShortageCost = shortageCost,
            LowestFillRate = Parts > 0 ? LowestFillRate : null,
            PartsBelowHalf = PartsBelowHalf,
            Problem = Miss(
                Shortfall,
                group.FillRateTarget < 1 ? ": look for parts that are pinned, or may not be stocked" : ", which no stock can promise"
            ),
            PartsWithLevels = PartsWithLevels,
            FillRateToday = 1 - shortfallToday,
            StockValueToday = shortfallToday is null ? null : StockValueToday,
            ProblemToday = shortfallToday is { } today && PartsWithLevels == Parts ? Miss(today, "") : null,
        };
    }

    private static GroupTotals Of(PartPlan part)
    {
        if (part is not { GroupWeight: > 0 and var weight, Plan: { GroupFillRate: { } fillRate } plan })
        {
            return new(part.ServiceGroup!) { PartsNotCounted = 1 };
        }

        var today = part.StatesLevels ? part.Current : null;
        return new(part.ServiceGroup!)
        {
            Parts = 1,
            Demand = weight,
            Unserved = weight * (1 - fillRate),
            StockValue = plan.StockValue,
            AnnualCost = plan.AnnualCost,
            LowestFillRate = fillRate,
            PartsBelowHalf = fillRate < 0.5 ? 1 : 0,
            Method = plan.Method,
            PartsWithLevels = today is null ? 0 : 1,
            DemandToday = today is null ? 0 : weight,
            UnservedToday = weight * (1 - today?.GroupFillRate) ?? 0,
            StockValueToday = today?.StockValue ?? 0,
        };
    }

    private GroupTotals Plus(GroupTotals other) =>
        new(Group)
        {
            Parts = Parts + other.Parts,
            PartsNotCounted = PartsNotCounted + other.PartsNotCounted,
            Demand = Demand + other.Demand,
            Unserved = Unserved + other.Unserved,
            StockValue = StockValue + other.StockValue,
            AnnualCost = AnnualCost + other.AnnualCost,
            LowestFillRate = Math.Min(LowestFillRate, other.LowestFillRate),
            PartsBelowHalf = PartsBelowHalf + other.PartsBelowHalf,
            Method = other.Method > Method ? other.Method : Method,
            PartsWithLevels = PartsWithLevels + other.PartsWithLevels,
            DemandToday = DemandToday + other.DemandToday,
            UnservedToday = UnservedToday + other.UnservedToday,
            StockValueToday = StockValueToday + other.StockValueToday,
        };
}
