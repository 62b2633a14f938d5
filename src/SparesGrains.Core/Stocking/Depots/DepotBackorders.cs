using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking.Depots;

/// <summary>
/// The requests that wait at a depot which serves first come, first served. At position y, the request that takes the lead-time demand
/// past y is the first to wait, and all that came after it wait whole (Simon 1971, and Axsäter 2015, chapter 10, for single units).
/// </summary>
internal sealed class DepotBackorders
{
    private const double Negligible = 1e-13;

    private readonly PartDemand demand;
    private readonly Lazy<Falling> wait;
    private readonly Dictionary<RequestSize, double[]> firstToWait = [];

    /// <summary>For n = 0, 1, ... the chance of n requests or more in the lead time, which is beyond the allowance.</summary>
    private readonly double[] atLeast;

    /// <summary>The sums of that, which are all that single units need.</summary>
    private readonly double[] sums;

    private readonly RequestTotals totals;

    private (Window Window, WaitingRequests Waiting)? last;

    /// <param name="allowanceYears">Only requests that have waited longer count.</param>
    public DepotBackorders(PartDemand demand, LeadTime leadTime, double allowanceYears, RequestTotals totals)
    {
        (this.demand, this.totals) = (demand, totals);
        wait = new(() => leadTime.Ahead(demand, allowanceYears).Wait);
        var counts = leadTime.Ahead(new([new(demand.RequestsPerYear, RequestSize.One)], 0, []), allowanceYears).Tail;
        atLeast = [counts.BelowZero, .. counts.Values.TakeWhile(chance => chance > Negligible)];
        sums = Window.SumsOf(atLeast);
    }

    public double RequestsPerYear => demand.RequestsPerYear;

    /// <summary>A policy's sites all ask in turn, so the last answer is kept.</summary>
    public WaitingRequests Under(Window window)
    {
        if (last?.Window != window)
        {
            last = (window, Find(window));
        }

        return last.Value.Waiting;
    }

    /// <summary>
    /// The chance that the first request to wait is one of this stream, and lacks at least so many units. By Little's law it is the
    /// stream's rate times what its own size adds to a request's wait.
    /// </summary>
    public double FirstLacks(RequestStream stream, int units, Window window)
    {
        if (!firstToWait.TryGetValue(stream.Size, out var own))
        {
            var column = new double[wait.Value.Values.Length + (int)demand.Reach + demand.LargestQuantity];
            PositionTable.AddAfterRequest(column, wait.Value, stream.Size, 1);
            firstToWait[stream.Size] = own = Window.SumsOf(column);
            firstToWait.TryAdd(default, Window.SumsOf(wait.Value.Values));
        }

        var withOwn = (window with { First = window.First + units - 1 }).Mean(own);
        return Math.Max(0, stream.RequestsPerYear * (withOwn - window.Mean(firstToWait[default])));
    }

    /// <summary>Of n requests at least w wait where the first n + 1 - w pass the position.</summary>
    private double[] AtLeastInLumps(Window window)
    {
        var (chances, waiting) = (
            atLeast.Zip([.. atLeast.Skip(1), 0], (these, more) => these - more).ToArray(),
            new double[atLeast.Length]
        );
        for (var first = 1; first <= chances.Length; first++)
        {
            if (totals.Passes(first, window) is > 0 and var passes)
            {
                Vectors.AddScaled(waiting, chances.AsSpan(first - 1), passes);
            }
        }

        return waiting;
    }

    private WaitingRequests Find(Window window)
    {
        // That so many wait, or more. For none it is the chance that one more request would.
        var inLumps = demand.IsLumpy ? AtLeastInLumps(window) : null;
        double AtLeast(int waiting) => inLumps?.ElementAtOrDefault(waiting) ?? (window with { First = window.First + waiting }).Mean(sums);

        var (behindFirst, any) = (new List<double>(), AtLeast(1));
        for (var more = any; more > Negligible;)
        {
            var next = AtLeast(behindFirst.Count + 2);
            behindFirst.Add(Math.Max(0, more - next));
            more = next;
        }

        return new(AtLeast(0), behindFirst.Count == 0 ? 0 : any, behindFirst.Count == 0 ? [0] : [.. behindFirst]);
    }
}

/// <summary>The requests that wait at a depot under one policy.</summary>
/// <param name="NewOneWaits">The chance that one more would.</param>
/// <param name="Any">The chance that there are any.</param>
/// <param name="BehindFirst">The chances that there is a first, with 0, 1, 2, ... behind it.</param>
internal sealed record WaitingRequests(double NewOneWaits, double Any, double[] BehindFirst);
