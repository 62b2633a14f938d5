using System.Runtime.CompilerServices;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>A depot's positions in blocks, within each of which its sites' figures count as equal. The last stands for all at which none waits.</summary>
internal sealed class DepotGrid
{
    /// <summary>Up to so many positions, each is a block.</summary>
    private const int MostSinglePositions = 128;

    private const int BlocksOtherwise = 32;

    /// <summary>Mean backorders below this change no choice.</summary>
    private const double Negligible = 1e-7;

    /// <summary>The first position of each block, and one after the last.</summary>
    private readonly int[] edges;

    public DepotGrid(PositionTable depot)
    {
        double Backorders(int position) => depot.Mean(Figure.Backorders, new(position, 1));
        var clear = 0;
        while (Backorders(clear) > Negligible)
        {
            clear++;
        }

        // The sites feel a change of the backorders in proportion to about their root. Steps of the fourth root also resolve the tail.
        List<int> starts = [0];
        double Level(int position) => Math.Sqrt(Math.Sqrt(Backorders(position)));
        for (var position = 1; position <= clear; position++)
        {
            if (clear <= MostSinglePositions || position == clear || Level(starts[^1]) - Level(position) >= Level(0) / BlocksOtherwise)
            {
                starts.Add(position);
            }
        }

        edges = [.. starts, clear + 1];
    }

    public int Blocks => edges.Length - 1;

    public bool IsExact => edges[^1] == Blocks;

    /// <summary>The position from which no site waits.</summary>
    public int Clear => edges[^2];

    public int Width(int block) => edges[block + 1] - edges[block];

    public int WidthAt(int position) => Width(BlockOf(position));

    public Window Positions(int block) => new(edges[block], Width(block));

    public GridWindow Of(int reorderPoint, int quantity)
    {
        var (first, end) = (reorderPoint + 1L, reorderPoint + 1L + quantity);
        var (from, to) = (BlockOf(first), BlockOf(end));
        return new(from, (first - edges[from]) / (double)Width(from), to, (end - edges[to]) / (double)Width(to), 1.0 / quantity);
    }

    private int BlockOf(long position) =>
        position >= Clear ? Blocks - 1
        : IsExact ? (int)position
        : Array.BinarySearch(edges, (int)position) is < 0 and var above ? ~above - 1
        : Array.IndexOf(edges, (int)position);
}

/// <summary>A depot policy's positions on the grid: from a share of the way into one block, to a share of the way into another.</summary>
internal readonly record struct GridWindow(int From, double FromShare, int To, double ToShare, double PerPosition)
{
    /// <param name="sums">A row for each edge, of the figures over all positions below it. Null where all are 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Mean(double[]? sums, int rowLength, int at)
    {
        if (sums is null)
        {
            return 0;
        }

        var (from, to) = ((From * rowLength) + at, (To * rowLength) + at);
        return PerPosition
            * (sums[to] - sums[from] + (ToShare * (sums[to + rowLength] - sums[to])) - (FromShare * (sums[from + rowLength] - sums[from])));
    }
}
