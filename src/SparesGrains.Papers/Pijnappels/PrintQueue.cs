using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SparesGrains.Papers.Pijnappels;

internal readonly record struct Job(double PerYear, double Hours);

/// <summary>A machine under Pijnappels' two approximations. The sample of jobs stands for its whole load.</summary>
internal sealed record PrintQueue(IReadOnlyList<Job> Sample, double HoursPerYear, double Load)
{
    public double MeanHours => Moment(1);

    /// <summary>Equation 4.3 over the squared mean. The thesis calls it cv, but it is already a squared coefficient.</summary>
    public double Cv => ((Moment(2) / (MeanHours * MeanHours)) - 1) * SampleRate / (SampleRate - 1);

    private double SampleRate => Sample.Sum(job => job.PerYear);

    /// <summary>The formulas ask for cv squared, and get this one squared again.</summary>
    private double Variability => Cv * Cv;

    /// <summary>Appendix G: a negative binomial with the first two moments of Diaz and Fu.</summary>
    public Pipeline InHouse(Job job)
    {
        var (rate, busy) = (job.PerYear / HoursPerYear, job.PerYear * job.Hours / HoursPerYear);
        var wait = (1 + Variability) / 2 * MeanHours * Load / (1 - Load);
        var waitVariance = (wait * wait) + (Load * Moment(3) / (3 * (1 - Load) * MeanHours));
        var queued = rate * wait;
        var variance = queued + (rate * rate * waitVariance) + (busy * (1 - busy)) + (2 * queued * busy * ((1 / Load) - 1));
        var mean = queued + busy;

        // A negative binomial cannot have less variance than its mean: the Poisson is its limit.
        return variance <= mean
            ? Pipeline.OfPoisson(mean)
            : new(units => NegativeBinomial.PMF(mean * mean / (variance - mean), mean / variance, units));
    }

    /// <summary>Equation 5.1.</summary>
    public int Limit(double bureauYears) => (int)Math.Round(bureauYears * HoursPerYear / MeanHours);

    /// <summary>MacGregor Smith's chances of an empty and of a full machine (equations 5.3 and 5.2).</summary>
    public (double Empty, double Full) Ends(int limit)
    {
        var shift = (Variability - 1) * Math.Sqrt(Load * Math.Exp(-Variability));
        var empty = (Load - 1) / (Math.Pow(Load, 2 * (shift + limit + 1) / (2 + shift)) - 1);
        return (empty, empty * Math.Pow(Load, (shift + (2 * limit)) / (2 + shift)));
    }

    /// <summary>Equations 5.4 and 5.5, plus an independent Poisson overflow.</summary>
    public Pipeline Dual(Job job, int limit, double bureauYears)
    {
        var (empty, full) = Ends(limit);
        var between = Enumerable.Range(1, limit - 1).Sum(jobs => Math.Pow(Load, jobs));
        double Chance(int jobs) => jobs == limit ? full : (1 - empty - full) * Math.Pow(Load, jobs) / between;

        var (printing, queued) = (job.PerYear * job.Hours / (HoursPerYear * Load), job.PerYear * MeanHours / (HoursPerYear * Load));
        double Queued(int own, int all) =>
            own < 0 || own > all ? 0 : SpecialFunctions.Binomial(all, own) * Math.Pow(queued, own) * Math.Pow(1 - queued, all - own);
        var inside = new Pipeline(units =>
            (units == 0 ? empty : 0)
            + Enumerable
                .Range(1, limit)
                .Sum(jobs => Chance(jobs) * ((printing * Queued(units - 1, jobs - 1)) + ((1 - printing) * Queued(units, jobs - 1))))
        );
        return inside.Plus(Pipeline.OfPoisson(full * job.PerYear * bureauYears));
    }

    private double Moment(int power) => Sample.Sum(job => job.PerYear * Math.Pow(job.Hours, power)) / SampleRate;
}
