using MathNet.Numerics.Distributions;

namespace SparesGrains.Core.Tests.Sites;

/// <summary>One part at a depot and its sites under Poisson demand, by Axsäter's sums and by trying every policy.</summary>
/// <param name="places">The depot first. Its demand is its own.</param>
internal sealed class TextbookNetwork(double price, double orderCost, double leadYears, TextbookNetwork.Place[] places)
{
    private const int Reach = 60;

    private readonly double units = places.Sum(place => place.Demand);

    /// <summary>The least yearly cost of any policy that meets the targets.</summary>
    public double LeastCost(int highestPoint, int mostQuantity)
    {
        var demand = Chances(units * leadYears);
        var waiting = Enumerable.Range(0, highestPoint + mostQuantity + 1).Select(position => Beyond(demand, position)).ToList();
        var pipelines = places.Skip(1).Select(site => waiting.ConvertAll(backorders => Pipeline(site, backorders))).ToList();
        var least = double.PositiveInfinity;
        for (var point = -1; point <= highestPoint; point++)
        {
            for (var quantity = 1; quantity <= mostQuantity; quantity++)
            {
                var positions = Enumerable.Range(point + 1, quantity).ToList();
                var (fill, onHand, backorders) = Mean(positions.Select(position => Figures(demand, position)));
                var depot = Cost(places[0], price, (fill, onHand, backorders * places[0].Demand / units));
                var sites = places
                    .Skip(1)
                    .Zip(pipelines, (site, all) => BestBaseStock(site, positions.ConvertAll(position => all[position])));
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

    private static (double Fill, double OnHand, double Backorders) Figures(double[] pipeline, int position) =>
        (
            pipeline.Take(position).Sum(),
            pipeline.Select((chance, count) => chance * Math.Max(0, position - count)).Sum(),
            pipeline.Select((chance, count) => chance * Math.Max(0, count - position)).Sum()
        );

    private static (double, double, double) Mean(IEnumerable<(double Fill, double OnHand, double Backorders)> figures)
    {
        var all = figures.ToList();
        return (all.Average(one => one.Fill), all.Average(one => one.OnHand), all.Average(one => one.Backorders));
    }

    private static double Cost(Place place, double value, (double Fill, double OnHand, double Backorders) figures) =>
        place.Demand > 0 && figures.Fill < place.FillRateTarget
            ? double.PositiveInfinity
            : (place.HoldingRate * value * figures.OnHand) + (place.BackorderCost * figures.Backorders);

    private double BestBaseStock(Place site, List<double[]> pipelines)
    {
        var pipeline = Enumerable.Range(0, Reach).Select(count => pipelines.Average(one => one[count])).ToArray();
        return (site.Shipping * site.Demand) + Enumerable.Range(0, 25).Min(stock => Cost(site, price, Figures(pipeline, stock)));
    }

    private double[] Pipeline(Place site, double[] backorders)
    {
        var (pipeline, transit) = (new double[2 * Reach], Chances(site.Demand * site.TransitYears));
        for (var own = 0; own < backorders.Length; own++)
        {
            var chance = backorders.Select((all, count) => all * Binomial.PMF(site.Demand / units, count, own)).Sum();
            for (var onTheWay = 0; onTheWay < Reach; onTheWay++)
            {
                pipeline[own + onTheWay] += chance * transit[onTheWay];
            }
        }

        return pipeline;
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
}
