using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Analyses.Transitions;

/// <summary>How much stock the programme has to look at.</summary>
internal sealed class StockBounds
{
    private const int MostStock = 400;
    private const double MostSteps = 2e9;
    private const double Never = 1e-12;

    /// <summary>Stands for any level that is too high to compute.</summary>
    private const long Beyond = int.MaxValue;

    public StockBounds(TransitionProblem problem)
    {
        var printed = problem.Printed with { Price = problem.PrintedPrice(problem.Years), SetUpCost = 0 };
        TransitionSource[] sources = problem.MayPrint ? [problem.Conventional, printed] : [problem.Conventional];
        var lifetimeDemand = Quantile([.. problem.Demand.SelectMany(streams => streams)], 1, Never);
        var batch = sources.Max(source => (long)source.LeastOrder + source.OrderMultiple - 1);

        OnHand = (int)Math.Min(problem.OnHand, lifetimeDemand);
        Step = sources.Max(source => source.OrderMultiple);
        Lifetime = lifetimeDemand + batch;
        First = Math.Min(Lifetime, Math.Max(OnHand, sources.Max(source => WorthOrdering(problem, source))) + batch);
        Affordable = Math.Min(MostStock, (int)Math.Cbrt(MostSteps / problem.Years));
    }

    /// <summary>The units at hand that demand could reach before the horizon.</summary>
    public int OnHand { get; }

    /// <summary>An order that cannot grow by this much may have been held back by the bound.</summary>
    public int Step { get; }

    /// <summary>All demand up to the horizon. No more can ever be of use.</summary>
    public long Lifetime { get; }

    public long First { get; }

    public int Affordable { get; }

    /// <summary>
    /// One large order can pay by saving a later set-up, and small bounds would never find that out. But its last units must then
    /// be needed soon: those for the final t years lie for at least t years more, which costs h * demand * t^2. So an order covers
    /// at most twice the t at which that pays for a set-up, on top of a year and a lead time, with a generous safety stock.
    /// </summary>
    private static long WorthOrdering(TransitionProblem problem, TransitionSource source)
    {
        var peak = problem.Demand.MaxBy(streams => streams.Sum(stream => stream.UnitsPerYear))!;
        var (demand, holding) = (peak.Sum(stream => stream.UnitsPerYear), problem.HoldingRate * source.Price);
        if (demand * holding == 0)
        {
            return Beyond;
        }

        var setUp = source.OrderCost + (source.SetUpCost * (1 + problem.ToolingHoldingRate));
        var wait = source.SetUpYears + source.LeadYears;
        var years = Math.Min(problem.Years, 1 + wait + (2 * Math.Sqrt(setUp / (holding * demand))));
        var stockOut = source.Price + setUp + (problem.BackorderCostPerYear * wait);
        return Quantile(peak, years, Math.Clamp(holding / stockOut, Never, 0.01));
    }

    private static long Quantile(IReadOnlyList<RequestStream> streams, double years, double tail)
    {
        if (years * streams.Sum(stream => stream.RequestsPerYear) > DemandWindow.MostRequests)
        {
            return Beyond;
        }

        var window = new DemandWindow(streams, years, MostStock);
        return Enumerable
            .Range(0, MostStock)
            .Where(level => window.Exceeds(level) <= tail)
            .Select(level => (long)level)
            .FirstOrDefault(Beyond);
    }
}
