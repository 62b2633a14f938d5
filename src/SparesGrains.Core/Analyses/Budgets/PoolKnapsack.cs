using SparesGrains.Core.Optimisation;

namespace SparesGrains.Core.Analyses.Budgets;

/// <summary>
/// One stock for each LRU, at the least sum of one figure within a limit on another. With bases a later spare can gain more than an earlier one,
/// so this is a multiple-choice knapsack. Dynamic programming keeps the undominated partial choices that the linear bound leaves a chance.
/// </summary>
internal static class PoolKnapsack
{
    private const int MostStates = 100_000;

    /// <param name="pools">Each one's figures at 0, 1, 2, ... spares.</param>
    /// <returns>The stocks, and the most that a better choice could save.</returns>
    public static (int[] Stock, double Shortfall) Solve(IReadOnlyList<(double[] Costs, double[] Uses)> pools, double limit)
    {
        var relaxed = new MultipleChoiceKnapsack();
        foreach (var (costs, uses) in pools)
        {
            relaxed.Add(costs, uses);
        }

        var (price, best) = (relaxed.Price(limit), relaxed.Pick(limit).ToArray());
        var least = pools.Select(pool => pool.Costs.Zip(pool.Uses, (cost, use) => cost + (price * use)).Min()).ToArray();
        var (bound, toBeat) = (least.Sum() - (price * limit), pools.Select((pool, index) => pool.Costs[best[index]]).Sum());
        var dropped = double.PositiveInfinity;
        List<State> states = [new(0, 0, 0, 0, null)];
        foreach (var (index, (costs, uses)) in pools.Index())
        {
            var open = Enumerable
                .Range(0, costs.Length)
                .Select(stock => (Stock: stock, Excess: costs[stock] + (price * uses[stock]) - least[index]))
                .Where(one => bound + one.Excess < toBeat)
                .ToList();
            var grown = states
                .SelectMany(
                    _ => open,
                    (state, one) =>
                        new State(state.Cost + costs[one.Stock], state.Use + uses[one.Stock], state.Excess + one.Excess, one.Stock, state)
                )
                .Where(state => state.Use <= limit && bound + state.Excess < toBeat);
            var cheapest = double.PositiveInfinity;
            states =
            [
                .. grown
                    .OrderBy(state => (state.Use, state.Cost))
                    .Where(state => state.Cost < cheapest && (cheapest = state.Cost) >= 0)
                    .OrderBy(state => state.Excess),
            ];
            if (states.Count > MostStates)
            {
                dropped = Math.Min(dropped, bound + states[MostStates].Excess);
                states.RemoveRange(MostStates, states.Count - MostStates);
            }
        }

        if (states.MinBy(state => state.Cost) is { } found && found.Cost < toBeat)
        {
            toBeat = found.Cost;
            for (var (state, index) = (found, pools.Count - 1); index >= 0; (state, index) = (state.Before!, index - 1))
            {
                best[index] = state.Stock;
            }
        }

        return (best, Math.Max(0, toBeat - dropped));
    }

    /// <param name="Excess">Of the priced cost over its least.</param>
    private sealed record State(double Cost, double Use, double Excess, int Stock, State? Before);
}
