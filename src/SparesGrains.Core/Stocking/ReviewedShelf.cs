using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>
/// A shelf that is ordered up to S at each review, and from which a request that does not fit takes nothing. The units on order
/// just after a review are taken as a Markov chain. That is exact while the lead time is within a review period; beyond, the
/// oldest order's share of those units is drawn as if no request had been turned away.
/// </summary>
internal sealed class ReviewedShelf
{
    private readonly double reviewYears;
    private readonly double[] inOldest;
    private readonly double[] inOthers;
    private readonly Stretch beforeDelivery;
    private readonly Stretch afterDelivery;

    /// <param name="mostStock">The highest S that will be asked for. The work grows with its fourth power.</param>
    public ReviewedShelf(PartDemand demand, double leadTimeYears, double reviewYears, int mostStock)
    {
        var laterOrders = Math.Max(0, Math.Ceiling((leadTimeYears / reviewYears) - 1e-9) - 1);
        var delivery = Math.Min(reviewYears, leadTimeYears - (laterOrders * reviewYears));
        this.reviewYears = reviewYears;
        inOldest = CompoundPoisson.Probabilities(demand.Requests, reviewYears);
        inOthers = CompoundPoisson.Probabilities(demand.Requests, laterOrders * reviewYears);
        (beforeDelivery, afterDelivery) = (Stretch.Of(demand, delivery, mostStock), Stretch.Of(demand, reviewYears - delivery, mostStock));
    }

    /// <summary>The share of time with 0, 1, ... S units on the shelf.</summary>
    public double[] OnHand(int stock)
    {
        var (delivered, next) = (new double[stock + 1][], new double[stock + 1][]);
        for (var shelf = 0; shelf <= stock; shelf++)
        {
            (delivered[shelf], next[shelf]) = (AfterDelivery(shelf, stock), new double[stock + 1]);
            for (var units = 0; units <= stock; units++)
            {
                Add(next[shelf], afterDelivery.Ends[units], delivered[shelf][units]);
            }
        }

        var (atReview, shares) = (SteadyState(next), new double[stock + 1]);
        for (var shelf = 0; shelf <= stock; shelf++)
        {
            Add(shares, beforeDelivery.Years[shelf], atReview[shelf] / reviewYears);
            for (var units = 0; units <= stock; units++)
            {
                Add(shares, afterDelivery.Years[units], atReview[shelf] * delivered[shelf][units] / reviewYears);
            }
        }

        return shares;
    }

    /// <summary>Grassmann, Taksar and Heyman's elimination, which subtracts nothing. Every state leads to the last, a full shelf.</summary>
    private static double[] SteadyState(double[][] next)
    {
        var last = next.Length - 1;
        for (var state = 0; state < last; state++)
        {
            var onward = next[state].AsSpan(state + 1);
            var leaves = Math.Max(1e-200, next[state].Skip(state + 1).Sum());
            for (var other = state + 1; other <= last; other++)
            {
                Add(next[other].AsSpan(state + 1), onward, next[other][state] /= leaves);
            }
        }

        var chances = new double[next.Length];
        chances[last] = 1;
        for (var state = last - 1; state >= 0; state--)
        {
            for (var other = state + 1; other <= last; other++)
            {
                chances[state] += chances[other] * next[other][state];
            }
        }

        var total = chances.Sum();
        return Array.ConvertAll(chances, chance => chance / total);
    }

    private static void Add(Span<double> sum, ReadOnlySpan<double> values, double weight)
    {
        for (var k = 0; weight > 0 && k < values.Length; k++)
        {
            sum[k] += weight * values[k];
        }
    }

    /// <summary>The chances of each stock just after the next delivery, given the stock at a review.</summary>
    private double[] AfterDelivery(int shelf, int stock)
    {
        var (ordered, chances) = (stock - shelf, new double[stock + 1]);
        double Weight(int oldest) => inOldest.ElementAtOrDefault(oldest) * inOthers.ElementAtOrDefault(ordered - oldest);
        var total = Enumerable.Range(0, ordered + 1).Sum(Weight);
        for (var oldest = 0; oldest <= ordered; oldest++)
        {
            Add(
                chances.AsSpan(oldest),
                beforeDelivery.Ends[shelf],
                total > 0 ? Weight(oldest) / total
                    : oldest == ordered ? 1
                    : 0
            );
        }

        return chances;
    }

    /// <summary>A time without deliveries. For each stock at its start: the chances of each at its end, and the years spent at each.</summary>
    private sealed record Stretch(double[][] Ends, double[][] Years)
    {
        public static Stretch Of(PartDemand demand, double years, int mostStock)
        {
            var (rate, sizes) = (demand.RequestsPerYear, CompoundPoisson.Compound([0, 1], demand.Requests));
            var counts = CompoundPoisson.Probabilities([new RequestStream(rate, RequestSize.One)], years);
            var stretch = new Stretch(new double[mostStock + 1][], new double[mostStock + 1][]);
            for (var start = 0; start <= mostStock; start++)
            {
                var (shelf, more) = (new double[start + 1], 1.0);
                (stretch.Ends[start], stretch.Years[start], shelf[start]) = (new double[start + 1], new double[start + 1], 1);
                foreach (var chance in counts)
                {
                    Add(stretch.Ends[start], shelf, chance);
                    Add(stretch.Years[start], shelf, (more -= chance) / rate);
                    Serve(shelf, sizes);
                }
            }

            return stretch;
        }

        private static void Serve(double[] shelf, double[] sizes)
        {
            for (var units = 1; units < shelf.Length; units++)
            {
                var chance = shelf[units];
                for (var size = 1; size <= units && size < sizes.Length; size++)
                {
                    shelf[units - size] += chance * sizes[size];
                    shelf[units] -= chance * sizes[size];
                }
            }
        }
    }
}
