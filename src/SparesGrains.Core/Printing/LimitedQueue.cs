using MathNet.Numerics;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Printing;

/// <summary>The M/G/1/K queue, solved by the chain that is embedded at departures (Pijnappels 5).</summary>
internal sealed class LimitedQueue
{
    /// <summary>With more places than these, a wait is the sum of so many jobs that their lengths' shape hardly counts.</summary>
    private const int MostExactLimit = 32;

    /// <summary>The chance that a job which is let in finds 0, 1, ... K - 1 others.</summary>
    private readonly double[] found;
    private readonly IReadOnlyList<JobClass> jobs;

    /// <summary>Jobs an operating hour.</summary>
    private readonly double rate;

    /// <param name="jobs">At least one, in rising order of length.</param>
    public LimitedQueue(IReadOnlyList<JobClass> jobs, double hoursPerYear, int limit)
    {
        this.jobs = jobs;
        var perYear = jobs.Sum(job => job.PerYear);
        rate = perYear / hoursPerYear;
        var load = rate * Moment(1);

        // A job during which far more than K arrive fills the queue, however long it is.
        var spans = jobs.Select(job => new Atom(Math.Min(rate * job.Hours, (2 * limit) + 100), job.PerYear / perYear)).ToArray();
        var arrivals = new LeadTimeDemand([new RequestStream(1, RequestSize.One)], Exposure.Of(spans)).Tail;
        var none = Math.Max(1e-100, spans.Sum(span => span.Weight * Math.Exp(-span.Value)));

        // As many departures cross each level downwards as upwards. Every term is positive, so the recursion is stable.
        found = new double[limit];
        found[0] = 1;
        for (var j = 0; j + 1 < limit; j++)
        {
            var up = found[0] * arrivals[j];
            for (var i = Math.Max(1, j + 1 - arrivals.Values.Length); i <= j; i++)
            {
                up += found[i] * arrivals[j - i + 1];
            }

            if ((found[j + 1] = up / none) > 1e100)
            {
                Normalise();
            }
        }

        Normalise();
        OverflowShare = Math.Max(0, 1 - (1 / (found[0] + load)));
        var present = found.Select((chance, count) => chance * count).Sum() + (limit * OverflowShare / (1 - OverflowShare));
        MeanWaitHours = Math.Max(0, (present / rate) - Moment(1));
    }

    public double OverflowShare { get; }

    /// <summary>Of the jobs that are let in.</summary>
    public double MeanWaitHours { get; }

    /// <summary>The mean wait that a job which overflows would have had.</summary>
    public double FullQueueHours => Rest + ((found.Length - 1) * Moment(1));

    /// <summary>The mean time left of the job in the machine, as a job that is let in finds it. It makes the mean wait exact.</summary>
    private double Rest =>
        found[0] > 1 - 1e-9
            ? Moment(2) / (2 * Moment(1))
            : Math.Max(0, MeanWaitHours - (Moment(1) * found.Select((chance, count) => chance * Math.Max(0, count - 1)).Sum()))
                / (1 - found[0]);

    /// <summary>A job that finds j others waits for the rest of one and the whole of j - 1. In a long queue each such sum is taken as gamma.</summary>
    public WaitDistribution Wait()
    {
        const int Steps = 96;
        var (length, rest) = (Moment(1), Rest);
        var lengthVariance = Moment(2) - (length * length);
        var restVariance = rest * rest * ((4 * Moment(3) * length / (3 * Moment(2) * Moment(2))) - 1);
        var waits = Enumerable
            .Range(1, found.Length - 1)
            .Where(count => found[count] > 1e-12)
            .GroupBy(count => (int)(12 * Math.Sqrt((count - 1.0) / found.Length)))
            .Select(counts =>
            {
                var weight = counts.Sum(count => found[count]);
                var whole = counts.Sum(count => found[count] * (count - 1)) / weight;
                var spread = counts.Sum(count => found[count] * Math.Pow(length * (count - 1 - whole), 2)) / weight;
                var mean = Math.Max(1e-9, rest + (whole * length));
                return (
                    Weight: weight,
                    Mean: mean,
                    Variance: Math.Max(1e-4 * mean * mean, restVariance + (whole * lengthVariance) + spread)
                );
            })
            .ToList();
        if (waits.Count == 0)
        {
            return WaitDistribution.None;
        }

        var end = waits.Max(wait => wait.Mean + (5 * Math.Sqrt(wait.Variance)));
        var decay = waits.Min(wait => Math.Min(wait.Mean / wait.Variance, 3 / Math.Sqrt(wait.Variance)));
        if (found.Length <= MostExactLimit)
        {
            end = Math.Min(Math.Max(end, jobs[^1].Hours), (found.Length - 1) * jobs[^1].Hours);
            return new(LimitedWait.Survival(jobs, rate, found, end), end, decay);
        }

        var survival = Enumerable
            .Range(0, Steps + 1)
            .Select(j => WaitDistribution.GridPoint(j, Steps, end))
            .Select(hours =>
                waits.Sum(wait =>
                    wait.Weight
                    * SpecialFunctions.GammaUpperRegularized(wait.Mean * wait.Mean / wait.Variance, hours * wait.Mean / wait.Variance)
                )
            );
        return new([.. survival], end, decay);
    }

    private double Moment(int power) => jobs.Sum(job => job.PerYear * Math.Pow(job.Hours, power)) / jobs.Sum(job => job.PerYear);

    private void Normalise()
    {
        var total = found.Sum();
        for (var j = 0; j < found.Length; j++)
        {
            found[j] /= total;
        }
    }
}
