using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking.Depots;

/// <summary>A site's demand and its way from the depot: what does not depend on the depot's policy.</summary>
/// <param name="demand">Before any failure factor.</param>
internal sealed class SiteRoute(PartDemand demand, double transitYears)
{
    private (double Mean, double[] Chances) last = (0, [1]);

    public PartDemand Demand => demand;

    public double TransitYears => transitYears;

    /// <summary>The Poisson chances of 0, 1, 2, ... requests on the way.</summary>
    public double[] InTransit(double meanRequests)
    {
        if (last.Mean != meanRequests)
        {
            var chances = CompoundPoisson.Probabilities([new RequestStream(meanRequests, RequestSize.One)], 1);
            last = (meanRequests, chances[..(Array.FindLastIndex(chances, chance => chance > 1e-14) + 1)]);
        }

        return last.Chances;
    }
}

/// <summary>
/// The transit time, and any wait for the depot's stock. A site's units on order are its demand during the transit, plus its binomial
/// share of the requests that wait at the depot. For single units that is exact. For others it leaves out only that the size of the
/// first request to wait says something of how many are behind it.
/// </summary>
/// <param name="depotPositions">Those of the depot's policy.</param>
internal sealed class SiteLeadTime(SiteRoute route, DepotDelay depot, Window depotPositions) : LeadTime
{
    private const double Negligible = 1e-12;

    /// <summary>The exact share takes the square of the number of requests that may wait.</summary>
    private const int MostExact = 3000;

    public override bool IsNeverZero => route.TransitYears > 0;

    /// <summary>Of the figures that have been asked for so far.</summary>
    public bool IsExact { get; private set; } = !depot.Demand.IsLumpy;

    public override LeadTimeDemand Ahead(PartDemand demand, double allowanceYears)
    {
        // An allowance first covers the transit, and then some of the wait.
        var coversTransit = SupplierLeadTime.IsWithin(route.TransitYears, allowanceYears);
        var transit = coversTransit ? 0 : route.TransitYears - Math.Max(0, allowanceYears);
        var backorders = depot.Beyond(
            coversTransit ? Math.Max(0, allowanceYears - route.TransitYears) : Shelf,
            demand.RequestsPerYear / route.Demand.RequestsPerYear
        );
        var waiting = backorders.Under(depotPositions);
        var (share, inTransit) = (
            Math.Min(1, demand.RequestsPerYear / backorders.RequestsPerYear),
            route.InTransit(demand.RequestsPerYear * transit)
        );
        var behindFirst = Vectors.Convolved(inTransit, ShareOf(waiting.BehindFirst, share));
        var late = coversTransit ? waiting.NewOneWaits : 1;
        var tail = depot.Demand.IsLumpy
            ? InLumps(demand, backorders, waiting, inTransit, behindFirst)
            : InUnits(share, 1 - waiting.Any, inTransit, behindFirst);
        for (var k = 0; k < tail.Length && tail[k] > late; k++)
        {
            tail[k] = late;
        }

        return new(new(tail, late), () =>
        {
            var meanYears = tail.Sum() / demand.UnitsPerYear;
            return new(CompoundPoisson.Integrate(demand.Requests, tail, meanYears, longest: 1 / Negligible), meanYears);
        });
    }

    private static double[] InUnits(double share, double noneWaits, double[] inTransit, double[] behindFirst)
    {
        var (tail, above) = (new double[behindFirst.Length + 1], 0.0);
        for (var k = behindFirst.Length - 1; k >= 0; k--)
        {
            tail[k] = above + (share * behindFirst[k]);
            above += behindFirst[k] + (k < inTransit.Length ? noneWaits * inTransit[k] : 0);
        }

        return Trimmed(tail);
    }

    private static double[] Trimmed(double[] tail) => tail[..(Array.FindLastIndex(tail, chance => chance > Negligible) + 2)];

    private double[] InLumps(
        PartDemand demand,
        DepotBackorders backorders,
        WaitingRequests waiting,
        double[] inTransit,
        double[] behindFirst
    )
    {
        var length = Math.Max(1, Array.FindLastIndex(behindFirst, chance => chance > Negligible) + 1);
        var totals = depot.TotalsOf(route.Demand);
        var (ifNoneWaits, others) = (totals.Tail(inTransit), totals.Tail(behindFirst.AsSpan(0, length)));
        var tail = new double[Math.Max(ifNoneWaits.Length, others.Length + (int)Math.Ceiling(demand.Reach)) + 1];
        var (ahead, firstIsOwn) = (new Falling(others, waiting.Any), 0.0);
        foreach (var stream in waiting.Any > 0 ? demand.Requests : [])
        {
            double Lacks(int units) => backorders.FirstLacks(stream, units, depotPositions) / waiting.Any;
            firstIsOwn += Lacks(1);
            if (stream.Size.IsGeometric)
            {
                // What a geometric request lacks is geometric too.
                PositionTable.AddEachUnit(tail, ahead, stream.Size, Lacks(1));
                continue;
            }

            for (var units = 1; units <= stream.Size.Mean; units++)
            {
                PositionTable.AddLastUnit(tail, ahead, units, Lacks(units) - (units < stream.Size.Mean ? Lacks(units + 1) : 0));
            }
        }

        Vectors.AddScaled(tail, others, Math.Max(0, 1 - firstIsOwn));
        Vectors.AddScaled(tail, ifNoneWaits, 1 - waiting.Any);
        tail[^1] = 0;
        return Trimmed(tail);
    }

    private double[] ShareOf(double[] counts, double share)
    {
        var isExact = counts.Length <= MostExact;
        IsExact &= isExact;
        return isExact ? BinomialShare.Exact(counts, share) : BinomialShare.Pooled(counts, share);
    }
}
