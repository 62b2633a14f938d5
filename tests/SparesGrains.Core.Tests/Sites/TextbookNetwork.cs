using MathNet.Numerics.Distributions;

namespace SparesGrains.Core.Tests.Sites;

/// <summary>One part at a depot and its sites under Poisson demand, by plain sums over the distributions and by trying every policy.</summary>
/// <param name="places">The depot first. Its demand is its own.</param>
internal sealed class TextbookNetwork(double price, double orderCost, double leadYears, TextbookNetwork.Place[] places)
{
    private const int Reach = 50;
    private const int MostBaseStock = 22;

    private readonly double units = places.Sum(place => place.Demand);

    /// <summary>The least yearly cost of any policy that meets the targets. No order is for more than ten years.</summary>
    public double LeastCost(int highestPoint, int mostQuantity)
    {
        var demand = Chances(units * leadYears);
        var positions = Enumerable.Range(0, highestPoint + mostQuantity + 1).ToList();
        var atDepot = positions.ConvertAll(position => Figures.Of(demand, position));
        var atSites = Array.ConvertAll(places[1..], site => FiguresOf(site, positions.ConvertAll(position => Beyond(demand, position))));
        var least = double.PositiveInfinity;
        for (var point = -1; point <= highestPoint; point++)
        {
            for (var quantity = 1; quantity <= Math.Min(mostQuantity, 10 * units); quantity++)
            {
                var own = Figures.Mean(atDepot.GetRange(point + 1, quantity));
                var depot = Cost(places[0], own with { Backorders = own.Backorders * places[0].Demand / units });
                var sites = places[1..]
                    .Zip(atSites, (site, byStock) => byStock.Min(all => Cost(site, Figures.Mean(all.GetRange(point + 1, quantity)))));
                least = Math.Min(least, (units * (price + (orderCost / quantity))) + depot + sites.Sum());
            }
        }

        return least;
    }

    private static double[] Chances(double mean) =>
        [
            .. Enumerable
                .Range(0, Reach)
                .Select(count =>
                    mean > 0 ? Poisson.PMF(mean, count)
                    : count == 0 ? 1
                    : 0
                ),
        ];

    private static double[] Beyond(double[] demand, int position) => [demand.Take(position + 1).Sum(), .. demand.Skip(position + 1)];

    private double Cost(Place place, Figures figures) =>
        figures.Fill < place.FillRateTarget
            ? double.PositiveInfinity
            : (place.HoldingRate * price * figures.OnHand) + (place.BackorderCost * figures.Backorders) + (place.Shipping * place.Demand);

    /// <summary>For each base stock, and then for each position of the depot.</summary>
    private List<List<Figures>> FiguresOf(Place site, List<double[]> backorders)
    {
        var transit = Chances(site.Demand * site.TransitYears);
        var shares = Enumerable.Range(0, Reach).Select(count => new Binomial(site.Demand / units, count)).ToList();
        var binomial = shares.ConvertAll(share => Enumerable.Range(0, share.N + 1).Select(share.Probability).ToArray());
        var pipelines = backorders.ConvertAll(waiting =>
        {
            var pipeline = new double[2 * Reach];
            for (var own = 0; own < waiting.Length; own++)
            {
                var chance = Enumerable.Range(own, waiting.Length - own).Sum(count => waiting[count] * binomial[count][own]);
                for (var onTheWay = 0; onTheWay < Reach; onTheWay++)
                {
                    pipeline[own + onTheWay] += chance * transit[onTheWay];
                }
            }

            return pipeline;
        });
        return [.. Enumerable.Range(0, MostBaseStock).Select(stock => pipelines.ConvertAll(pipeline => Figures.Of(pipeline, stock)))];
    }

    /// <param name="BackorderCost">A year.</param>
    public sealed record Place(
        double Demand,
        double TransitYears,
        double Shipping,
        double HoldingRate,
        double FillRateTarget,
        double BackorderCost
    );

    private readonly record struct Figures(double Fill, double OnHand, double Backorders)
    {
        public static Figures Of(double[] pipeline, int position)
        {
            var (fill, onHand, backorders) = (0.0, 0.0, 0.0);
            for (var count = 0; count < pipeline.Length; count++)
            {
                fill += count < position ? pipeline[count] : 0;
                onHand += pipeline[count] * Math.Max(0, position - count);
                backorders += pipeline[count] * Math.Max(0, count - position);
            }

            return new(fill, onHand, backorders);
        }

        public static Figures Mean(List<Figures> all)
        {
            var (fill, onHand, backorders) = (0.0, 0.0, 0.0);
            foreach (var one in all)
            {
                (fill, onHand, backorders) = (fill + one.Fill, onHand + one.OnHand, backorders + one.Backorders);
            }

            return new(fill / all.Count, onHand / all.Count, backorders / all.Count);
        }
    }
}
