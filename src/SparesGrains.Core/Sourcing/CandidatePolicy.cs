using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>A source at one policy, ranked at some shadow prices.</summary>
/// <param name="Range">The policies that were open to it.</param>
/// <param name="Goal">As much of the goal as it can meet.</param>
internal sealed record CandidatePolicy(PolicyTable Table, PolicyRange Range, Goal Goal, Policy Policy, Rank Rank)
{
    public Choice Choice => Table.ChoiceOf(Policy);

    public RankedChoice Ranked => new(Choice, Rank, Table.Cost(Policy), Late);

    /// <summary>For each need.</summary>
    public double[] Late => [.. Enumerable.Range(0, Table.Positions.Needs).Select(need => Table.Late(need, Policy))];

    /// <summary>The source at its best policy. Null where it cannot deliver.</summary>
    public static CandidatePolicy? Of(Supply supply, PolicyRange range, Goal goal, ShadowPrices prices, Detail detail) =>
        range.IsEmpty || supply.Tabulate(prices, detail) is not { } table ? null : Of(table, range, goal, prices);

    public static CandidatePolicy Of(PolicyTable table, PolicyRange range, Goal goal, ShadowPrices prices)
    {
        var (policy, reached) = table.BestEffort(goal, range);
        return new(table, range, reached, policy, Rank.Of(table, policy, goal, prices));
    }
}

/// <summary>A whole part's choice, ranked at some shadow prices.</summary>
/// <param name="Cost">Before any of those prices.</param>
/// <param name="Late">For each of the part's needs, the chance of being late.</param>
internal sealed record RankedChoice(Choice Choice, Rank Rank, CostBreakdown Cost, double[] Late);

/// <summary>How a policy ranks, lowest first: by room on its machine, the part's own targets, its LRUs' caps, and then priced cost.</summary>
/// <param name="CapMiss">Its chances of being late beyond their caps, summed.</param>
internal readonly record struct Rank(bool HasNoRoom, bool MissesOwnTarget, double CapMiss, double PricedCost)
{
    public (bool, bool, double, double) Order => (HasNoRoom, MissesOwnTarget, CapMiss, PricedCost);

    public bool IsFeasible => !HasNoRoom && !MissesOwnTarget && CapMiss == 0;

    public static Rank Of(PolicyTable table, Policy policy, Goal goal, ShadowPrices prices)
    {
        var capMiss = 0.0;
        for (var need = 0; need < goal.Caps.Length; need++)
        {
            var late = table.Late(need, policy);
            capMiss += Goal.Within(late, goal.Caps[need]) ? 0 : late - goal.Caps[need];
        }

        return new(
            !Obstacles.HasRoom(table.Supply, prices),
            Obstacles.MissesOwnTarget(table, policy),
            capMiss,
            table.PricedCost(policy, goal) + table.Supply.HourCost(prices)
        );
    }
}
