using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>
/// A state for each of a few waits at the depot. A site's units on order are its demand over the transit and that wait, and
/// its figures are taken as linear between two waits. So the weights follow from the mean wait beyond each, and the sites' tables are the
/// same for all of the depot's sources.
/// </summary>
internal sealed class DelayStates : DepotStates
{
    /// <summary>The waits end where no more than this share of the lead time lies beyond.</summary>
    private const double Negligible = 1e-3;

    private readonly DepotNetwork network;
    private readonly DelayedSites sites;
    private readonly List<double> waits = [];

    /// <summary>For each wait, the sums of the mean years beyond it, from each of the depot's positions on.</summary>
    private readonly List<double[]> beyond = [];

    public DelayStates(DepotNetwork network, DelayedSites sites)
    {
        (this.network, this.sites) = (network, sites);
        double WithoutStock(double[] sums) => PositionTable.Sum(sums, 0, 1);
        foreach (var wait in sites.Waits())
        {
            waits.Add(wait);
            beyond.Add(network.WaitBeyond(wait));
            if (WithoutStock(beyond[^1]) <= Negligible * WithoutStock(beyond[0]))
            {
                break;
            }
        }
    }

    public override bool IsExact => false;

    public override StateWeights WeightsOf(Window positions)
    {
        var (weights, reached, years) = (new double[waits.Count], 1.0, positions.Mean(beyond[0]));
        for (var state = 1; state < weights.Length; state++)
        {
            // The share of the span between two waits that a request waits through, on average.
            var further = positions.Mean(beyond[state]);
            var covered = Math.Clamp((years - further) / (waits[state] - waits[state - 1]), 0, reached);
            (weights[state - 1], reached, years) = (reached - covered, covered, further);
        }

        weights[^1] = reached;
        return new(0, weights);
    }

    public override PositionTable[] TablesOf(int site) => [.. waits.Select(wait => sites.After(network.Sites[site], wait))];
}
