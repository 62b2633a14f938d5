using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;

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

    /// <summary>Whether a part with several stock points has direct demand in a group, or with null in none. No curve is drawn then.</summary>
    public static bool HasSites(FleetModel fleet, ServiceGroup? group) =>
        fleet.Parts.Any(part =>
            part.Places is { Length: > 1 } places && Array.Exists(places, one => one.Group == group && one.Direct.Streams.Length > 0)
        );

    /// <summary>Null where none of the group's parts has direct demand and a source.</summary>
    /// <param name="group">If the fleet lacks it, it is made of the parts that are in no other.</param>
    /// <param name="mostParts">Beyond about so many, a sample stands for them.</param>
    public static GroupCurve? Of(ServiceGroup group, FleetModel fleet, FleetSolution solution, int mostParts, ParallelRunner runner)
    {
        var isNew = !fleet.Groups.Contains(group);
        var members = fleet
            .Parts.Select((part, index) => (Index: index, Inputs: part.Places[0], Plan: solution.Plan.Parts[index]))
            .Where(part => part.Inputs.Group == (isNew ? null : group) && part.Plan is { Plan: not null, Sites: null })
            .Select(part => (part.Index, part.Inputs, part.Plan, Weight: part.Inputs.Direct.WeightIn(group)))
            .Where(part => part.Weight > 0)
            .OrderBy(part => part.Plan.Sku, Ids.Comparer)
            .ToList();
        var drawn = GroupSample.Draw(members.ConvertAll(part => (part.Plan.Plan!.StockValue, part.Weight)), mostParts);
        var sampled = runner.Select(drawn, one =>
        {
            var (index, inputs, plan, _) = members[one.Place];
            return SampledPart.Of(inputs with { Group = group }, plan, solution.Parts[index], one.Count);
        });
        var isTied = members.Exists(part =>
            part.Inputs.Uses.Count + part.Inputs.Machines.Count > 0 || part.Plan.Plan!.Method != Method.Exact
        );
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
}
