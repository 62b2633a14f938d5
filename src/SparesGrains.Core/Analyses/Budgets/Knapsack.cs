namespace SparesGrains.Core.Analyses.Budgets;

internal readonly record struct KnapsackItem(double Weight, double Profit)
{
    public double Ratio => Weight > 0 ? Profit / Weight : double.PositiveInfinity;
}

/// <param name="Shortfall">The most profit that a better packing could add. It is 0 where this one is proven best.</param>
internal sealed record Packing(bool[] Taken, double Shortfall);

/// <summary>
/// The 0-1 knapsack problem with real weights, by dynamic programming over a core that widens from the first item that greedy
/// packing leaves out. Only undominated packings whose linear bound beats the best so far are kept.
/// </summary>
internal sealed class Knapsack
{
    /// <summary>Counted in packings looked at, not in time, so that the answer is the same on any machine.</summary>
    private const long DefaultEffort = 150_000_000;
    private const int MostPackings = 2_000_000;

    /// <summary>Profits that differ by less than this share count as equal: it is the rounding of their sums.</summary>
    private const double Rounding = 1e-13;

    private readonly Bundle[] bundles;
    private readonly int greedyCount;
    private readonly double greedyRoom;
    private readonly double tolerance;
    private List<State> states;
    private List<State> merged = [];
    private State best;

    private Knapsack(Bundle[] bundles, double capacity)
    {
        this.bundles = bundles;
        var profit = 0.0;
        for (greedyRoom = capacity; greedyCount < bundles.Length && bundles[greedyCount].Weight <= greedyRoom; greedyCount++)
        {
            greedyRoom -= bundles[greedyCount].Weight;
            profit += bundles[greedyCount].Profit;
        }

        tolerance = Rounding * Math.Min(profit, bundles.Skip(greedyCount).Sum(bundle => bundle.Profit));
        best = new State(-greedyRoom, 0, null);
        states = [best];
    }

    public static Packing Solve(IReadOnlyList<KnapsackItem> items, double capacity, long effort = DefaultEffort)
    {
        var order = Enumerable
            .Range(0, items.Count)
            .Where(index => items[index].Weight <= capacity)
            .OrderByDescending(index => items[index].Ratio)
            .ThenBy(index => items[index].Weight)
            .ToArray();
        var knapsack = new Knapsack(BundleEquals([.. order.Select(index => items[index])]), capacity);
        var shortfall = knapsack.Search(effort);

        var taken = new bool[items.Count];
        foreach (var bundle in knapsack.BestBundles())
        {
            foreach (var index in order.AsSpan(bundle.First, bundle.Count))
            {
                taken[index] = true;
            }
        }

        return new Packing(taken, shortfall);
    }

    /// <summary>Equal items go in bundles of 1, 2, 4, ..., from which any count can be made.</summary>
    private static Bundle[] BundleEquals(KnapsackItem[] sorted)
    {
        var bundles = new List<Bundle>();
        for (int first = 0, size = 1; first < sorted.Length;)
        {
            var item = sorted[first];
            var count = 1;
            while (count < size && first + count < sorted.Length && sorted[first + count] == item)
            {
                count++;
            }

            bundles.Add(new Bundle(item.Weight * count, item.Profit * count, item.Ratio, first, count));
            first += count;
            size = first < sorted.Length && sorted[first] == item ? size * 2 : 1;
        }

        return [.. bundles];
    }

    private double Search(long effort)
    {
        if (greedyCount == bundles.Length)
        {
            return 0;
        }

        // Bundles up to `inside` are still in every packing, and those from `outside` on in none.
        var (inside, outside) = (greedyCount - 1, greedyCount);
        for (var add = true; states.Count > 0 && (inside >= 0 || outside < bundles.Length); add = !add)
        {
            if (effort < 0 || states.Count > MostPackings)
            {
                return Math.Max(0, states.Max(state => Bound(state, inside, outside)) - best.Profit);
            }

            var index = inside < 0 || (add && outside < bundles.Length) ? outside++ : inside--;
            if (MayPayToFlip(bundles[index]))
            {
                effort -= 2L * states.Count;
                Flip(index, inside, outside);
            }
        }

        return 0;
    }

    /// <summary>Going against the greedy packing on one bundle lowers the linear bound by that bundle's reduced profit.</summary>
    private bool MayPayToFlip(Bundle bundle)
    {
        var rate = bundles[greedyCount].Ratio;
        return bundle.Weight > 0 && (rate * greedyRoom) - Math.Abs(bundle.Profit - (rate * bundle.Weight)) > best.Profit + tolerance;
    }

    /// <summary>Merges the packings, which are in order of weight, with their copies that have one bundle flipped.</summary>
    private void Flip(int index, int inside, int outside)
    {
        var sign = index < greedyCount ? -1 : 1;
        var (weight, profit) = (sign * bundles[index].Weight, sign * bundles[index].Profit);
        var highest = double.NegativeInfinity;
        merged.Clear();
        for (int kept = 0, moved = 0; kept < states.Count || moved < states.Count;)
        {
            var flips = kept == states.Count || (moved < states.Count && states[moved].Excess + weight < states[kept].Excess);
            var state = flips ? states[moved++].Plus(weight, profit) : states[kept++];
            if (state.Profit <= highest)
            {
                continue;
            }

            highest = state.Profit;
            var isBest = state.Excess <= 0 && state.Profit > best.Profit + tolerance;
            if (isBest || Bound(state, inside, outside) > best.Profit + tolerance)
            {
                state = flips ? state with { Flips = new Flipped(index, state.Flips) } : state;
                best = isBest ? state : best;
                merged.Add(state);
            }
        }

        (states, merged) = (merged, states);
    }

    private double Bound(State state, int inside, int outside) =>
        state.Excess <= 0 ? state.Profit - (outside < bundles.Length ? state.Excess * bundles[outside].Ratio : 0)
        : inside >= 0 ? state.Profit - (state.Excess * bundles[inside].Ratio)
        : double.NegativeInfinity;

    private IEnumerable<Bundle> BestBundles()
    {
        var flipped = new HashSet<int>();
        for (var flip = best.Flips; flip is not null; flip = flip.Earlier)
        {
            flipped.Add(flip.Bundle);
        }

        return bundles.Where((_, index) => index < greedyCount != flipped.Contains(index));
    }

    private readonly record struct Bundle(double Weight, double Profit, double Ratio, int First, int Count);

    /// <param name="Excess">Weight above the capacity.</param>
    /// <param name="Profit">Profit above the greedy packing's.</param>
    private readonly record struct State(double Excess, double Profit, Flipped? Flips)
    {
        public State Plus(double weight, double profit) => new(Excess + weight, Profit + profit, Flips);
    }

    private sealed record Flipped(int Bundle, Flipped? Earlier);
}
