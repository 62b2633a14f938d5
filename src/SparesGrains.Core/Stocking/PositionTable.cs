using System.Runtime.CompilerServices;
using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>How many of a table's figures are wanted.</summary>
internal enum Detail
{
    /// <summary>Those that choosing a policy needs, with a machine's queue only sketched. They guide a search and are never shown.</summary>
    Sketch,

    /// <summary>Those that choosing a policy needs.</summary>
    Search,

    /// <summary>Those of the part as well.</summary>
    Part,

    /// <summary>Those of each repair as well.</summary>
    Repairs,
}

/// <summary>A figure of the part as a whole.</summary>
internal enum Figure
{
    /// <summary>The stock on hand beyond the position less the pipeline.</summary>
    Surplus,
    Backorders,

    /// <summary>The share of units not served from the shelf.</summary>
    Shortfall,
    LateCost,

    /// <summary>The share of units that come by another way: a rush order, or what follows a final order.</summary>
    Diverted,

    /// <summary>The share of units not served within their allowance.</summary>
    Overdue,

    /// <summary>The chance that a final order runs out.</summary>
    RunOut,

    /// <summary>The share of the horizon that lies after the run-out.</summary>
    TimeRunOut,

    /// <summary>The units that a final order's successor supplies, as a share of what it would supply over the whole horizon.</summary>
    Succeeded,
}

/// <summary>A figure of a repair that asks for the part. One that a lower failure rate spares counts as served.</summary>
internal enum NeedFigure
{
    Late,
    NotFromShelf,
    YearsLate,
    YearsWaited,
}

/// <summary>
/// A source's figures at each inventory position 0, 1, ... Under (R, Q) the position is uniform on R + 1 to R + Q, so a
/// policy's figure is a mean over a window. Each column is kept as sums from the far end, which makes that one subtraction.
/// </summary>
/// <param name="isBackordered">Whether demand that the shelf cannot fill waits for it. Otherwise stock need not be convex in the position.</param>
internal sealed class PositionTable(int needs, Detail detail, bool isBackordered = true)
{
    private const int Figures = 9;

    /// <summary>A figure that rises by less than this, or by less than this share of itself, does so only by rounding.</summary>
    private const double Rounding = 1e-10;

    private readonly double[]?[] columns = new double[Figures + (4 * needs)][];

    /// <summary>From this position on every figure is 0.</summary>
    public int Length { get; private set; }

    /// <summary>The mean units on order.</summary>
    public double Pipeline { get; set; }

    public int Needs => needs;

    public Detail Detail => detail;

    /// <summary>
    /// Whether no figure rises with the position. With a supplier's lead time none does. On a machine a short job of one's own can be
    /// more punctual than the long one ahead, which a first unit of stock then depends on.
    /// </summary>
    public bool Falls { get; private set; } = isBackordered;

    /// <summary>The sums of a figure from each position on, with a last 0. Null when the figure is 0 throughout.</summary>
    public double[]? this[Figure figure] => columns[(int)figure];

    public double[]? this[int need, NeedFigure figure] => this[FigureOf(need, figure)];

    public static Figure FigureOf(int need, NeedFigure figure) => (Figure)(Figures + (4 * need) + (int)figure);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(double[]? sums, int first, int count) =>
        sums is null || first >= sums.Length ? 0 : sums[first] - sums[Math.Min((long)first + count, sums.Length - 1)];

    public double Mean(Figure figure, Window window) => window.Mean(this[figure]);

    public double Mean(int need, NeedFigure figure, Window window) => window.Mean(this[need, figure]);

    public double OnHand(Window window) =>
        window is { First: 0, Count: 1 } ? 0 : Math.Max(0, window.MeanPosition - Pipeline + Mean(Figure.Surplus, window));

    /// <summary>Sets the length, the first time that it is called.</summary>
    public void Reserve(double length) => Length = Length > 0 ? Length : (int)length + 1;

    /// <summary>A figure's values while the table is being filled.</summary>
    public Span<double> Column(Figure figure) => (columns[(int)figure] ??= new double[Length + 1]).AsSpan(0, Length);

    public Span<double> Column(int need, NeedFigure figure) => Column(FigureOf(need, figure));

    /// <summary>The share of direct demand that is not served from the shelf, as a service group counts it. It is the last need.</summary>
    public Span<double> GroupColumn() => Column(needs - 1, NeedFigure.Late);

    /// <summary>Adds the figure of a request's last unit, which has the position less the quantity ahead of it.</summary>
    public static void AddLastUnit(Span<double> column, Falling figure, int quantity, double weight)
    {
        var own = Math.Min(quantity, column.Length);
        for (var y = 0; y < own; y++)
        {
            column[y] += weight * figure[y - quantity];
        }

        Vectors.AddScaled(column[own..], figure.Values.AsSpan(0, Math.Min(figure.Values.Length, column.Length - own)), weight);
    }

    /// <summary>Adds the figure that is left once a whole request has gone ahead.</summary>
    public static void AddAfterRequest(Span<double> column, Falling figure, RequestSize size, double weight)
    {
        if (size.IsGeometric)
        {
            AddEachUnit(column, figure, size, weight);
        }
        else
        {
            AddLastUnit(column, figure, (int)size.Mean, weight);
        }
    }

    /// <summary>Adds the mean figure of a request's units.</summary>
    public static void AddEachUnit(Span<double> column, Falling figure, RequestSize size, double weight)
    {
        var (share, sum) = (1 / size.Mean, 0.0);
        if (size.Mean == 1)
        {
            AddLastUnit(column, figure, 1, weight);
        }
        else if (size.IsGeometric)
        {
            // The place of a unit in a geometric request is geometric too.
            sum = figure.BelowZero;
            for (var y = 0; y < column.Length; y++)
            {
                column[y] += weight * sum;
                sum = ((1 - share) * sum) + (share * figure[y]);
            }
        }
        else
        {
            var quantity = (int)size.Mean;
            for (var y = figure.Values.Length + quantity - 1; y >= 0; y--)
            {
                sum += figure[y - quantity] - figure[y];
                if (y < column.Length)
                {
                    column[y] += weight * share * sum;
                }
            }
        }
    }

    /// <summary>Ends the filling.</summary>
    public PositionTable Seal()
    {
        foreach (var column in columns)
        {
            var (sum, next, rises) = (0.0, 0.0, false);
            for (var y = (column?.Length ?? 0) - 1; y >= 0; y--)
            {
                var figure = column![y];
                rises |= figure < next && next - figure > Rounding * (1 + next);
                (column[y], next) = (sum += figure, figure);
            }

            Falls &= !rises;
        }

        return this;
    }
}

/// <summary>Consecutive inventory positions.</summary>
/// <param name="Cycle">How likely each is. Default: all equally.</param>
internal readonly record struct Window(int First, int Count, MinMaxCycle? Cycle = null)
{
    public double MeanPosition => First + (Cycle?.MeanAboveLowest ?? (Count - 1) / 2.0);

    /// <summary>A figure's values in the form that <see cref="Mean"/> takes.</summary>
    public static double[] SumsOf(ReadOnlySpan<double> values)
    {
        var sums = new double[values.Length + 1];
        for (var position = values.Length - 1; position >= 0; position--)
        {
            sums[position] = sums[position + 1] + values[position];
        }

        return sums;
    }

    /// <param name="sums">Of a figure from each position on, with a last 0.</param>
    public double Mean(double[]? sums) => Cycle is { } cycle ? cycle.Mean(sums, First) : PositionTable.Sum(sums, First, Count) / Count;
}
