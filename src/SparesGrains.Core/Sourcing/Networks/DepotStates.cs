using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>
/// The states of a depot, as its sites feel them. Each site is tabulated once for each state. A policy of the depot gives each state a
/// weight, and a site's figures under it are the weighted mean of those tables.
/// </summary>
internal abstract class DepotStates
{
    /// <summary>Whether that mean is the true figure.</summary>
    public abstract bool IsExact { get; }

    public abstract StateWeights WeightsOf(Window positions);

    /// <summary>A table for each state.</summary>
    public abstract PositionTable[] TablesOf(int site);
}

/// <summary>The weights of the consecutive states that begin at the first. They add up to 1.</summary>
internal readonly record struct StateWeights(int First, double[] Weights);

/// <summary>A state for each of the depot's positions, which are uniform under (R, Q). The last stands for all at which no site waits.</summary>
internal sealed class PositionStates(DepotNetwork network, int clear) : DepotStates
{
    private readonly PositionTable[][] tables = [.. Enumerable.Range(0, clear + 1).Select(network.SitesAt)];

    public override bool IsExact => true;

    public override StateWeights WeightsOf(Window positions)
    {
        var below = Math.Clamp(clear - positions.First, 0, positions.Count);
        var weights = new double[below + 1];
        weights.AsSpan(0, below).Fill(1.0 / positions.Count);
        weights[below] = 1 - ((double)below / positions.Count);
        return new(Math.Min(positions.First, clear), weights);
    }

    public override PositionTable[] TablesOf(int site) => Array.ConvertAll(tables, all => all[site]);
}
