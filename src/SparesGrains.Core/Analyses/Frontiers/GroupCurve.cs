using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Analyses.Frontiers;

/// <summary>The cheapest plan of a group's parts at any target, with the rest of the fleet held.</summary>
internal sealed class GroupCurve
{
    /// <summary>Targets are given in hundredths of a percent.</summary>
    public const int Steps = 10_000;

    private readonly SampledPart[] parts;
    private readonly MultipleChoiceKnapsack knapsack = new();
    private readonly Lock picking = new();

    private GroupCurve(ServiceGroup group, SampledPart[] parts)
    {
        (Group, this.parts) = (group, parts);
        foreach (var part in parts)
        {
            knapsack.Add(
                [.. part.Curve.Select(point => part.Count * point.Cost)],
                [.. part.Curve.Select(point => part.Count * part.Weight * point.Shortfall)]
            );
        }
    }

    public ServiceGroup Group { get; }

    public int Parts { get; private init; }

    public int PartsWithLevels { get; private init; }

    public Method Method { get; private init; }

    public ServicePoint Flat => Sum(parts.Select(part => (part, part.Flat)));

    public ServicePoint? Today =>
        parts.Any(part => part.Today is not null)
            ? Sum(parts.Where(part => part.Today is not null).Select(part => (part, part.Today!.Value)))
            : null;

    /// <summary>Whether a stock point has direct demand in a group, or with null in none.</summary>
    public static bool Counts(PartInputs place, ServiceGroup? group) => place.Group == group && place.Direct.Streams.Length > 0;

    /// <summary>Null where none of the group's parts has direct demand and a source.</summary>
    /// <param name="group">If the fleet lacks it, it is made of the parts that are in no other.</param>
    /// <param name="mostParts">Beyond about so many stock points, a sample stands for them.</param>
    public static GroupCurve? Of(ServiceGroup group, FleetModel fleet, FleetSolution solution, int mostParts, ParallelRunner runner)
    {
        var present = fleet.Groups.Contains(group) ? group : null;
        var members = fleet
            .Parts.Select((part, index) => new Member(part.Places, solution.Plan.Parts[index], solution.Parts[index], present))
            .Where(part => part.Counted.Length > 0)
            .OrderBy(part => part.Plan.Sku, Ids.Comparer)
            .ToList();
        var drawn = GroupSample.Draw(
            members.ConvertAll(part => (part.Plan.Plan!.StockValue, part.Counted.Sum(place => place.Direct.WeightIn(group)))),
            (int)Math.Ceiling(mostParts / members.Select(part => part.Places.Length).DefaultIfEmpty(1).Average())
        );
        var sampled = runner.Select(drawn, one =>
        {
            var ((places, plan, solved, _), counted) = (members[one.Place], members[one.Place].Counted);
            return places is [var only]
                ? SampledPart.Of(only with { Group = group }, plan, solved, one.Count)
                : SampledPart.Of(places, counted, group, plan, solved, one.Count);
        });
        var isTied = members.Exists(part => part.Places is not [{ Uses: [], Machines: [] }] || part.Plan.Plan!.Method != Method.Exact);
        return sampled.OfType<SampledPart>().ToArray() is not [_, ..] parts
            ? null
            : new(group, parts)
            {
                Parts = members.Count,
                PartsWithLevels = members.Count(part => part.Plan.StatesLevels),
                Method = isTied || drawn.Count < members.Count ? Method.Approximate : Method.Exact,
            };
    }

    /// <summary>Its fill rate is below the target where that is out of reach.</summary>
    public ServicePoint At(double target)
    {
        lock (picking)
        {
            var picks = knapsack.Pick((1 - target) * parts.Sum(part => part.Count * part.Weight)).ToArray();
            return Sum(parts.Select((part, index) => (part, part.Curve[picks[index]]))) with { Target = target };
        }
    }

    /// <summary>The highest target whose stock is worth no more than this. Null where even the least stock is.</summary>
    public ServicePoint? Within(double stockValue)
    {
        var (low, high) = (0, Steps - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = At((double)middle / Steps).StockValue <= stockValue ? (middle, high) : (low, middle - 1);
        }

        return At((double)low / Steps) is var point && point.StockValue <= stockValue ? point : null;
    }

    private static ServicePoint Sum(IEnumerable<(SampledPart Part, PartPoint Point)> picks)
    {
        var (demand, unserved, stock, cost, belowHalf) = (0.0, 0.0, 0.0, 0.0, 0.0);
        foreach (var ((count, weight, _, _, _), point) in picks)
        {
            (demand, unserved) = (demand + (count * weight), unserved + (count * weight * point.Shortfall));
            (stock, cost) = (stock + (count * point.StockValue), cost + (count * point.Cost));
            belowHalf += point.Shortfall > 0.5 ? count : 0;
        }

        return new(1 - (unserved / demand), stock, cost, (int)Math.Round(belowHalf));
    }

    /// <param name="Group">Null for the one that the parts in no other would make.</param>
    private sealed record Member(PartInputs[] Places, PartPlan Plan, PartSolution Solved, ServiceGroup? Group)
    {
        /// <summary>Its places that count in the group, and have a source.</summary>
        public PartInputs[] Counted { get; } =
        [.. Places.Where((place, index) => Plan.StockPoints[index].Plan is not null && Counts(place, Group))];
    }
}
