using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Printing;

/// <summary>
/// A job's wait and build time. First come, first served makes a part's pipeline its own demand over that time (the
/// distributional form of Little's law).
/// </summary>
/// <param name="bureauYears">The lead time of the jobs that overflow.</param>
internal sealed class QueueLeadTime(MachineQueue queue, double buildHours, double bureauYears) : LeadTime
{
    private readonly WaitDistribution wait = queue.Wait;
    private readonly double overflow = queue.OverflowShare;

    public override bool DependsOnUnit => true;

    public override bool IsNeverZero => buildHours > 0 && (overflow == 0 || bureauYears > 0);

    public double MeanYears(double unit) => ((1 - overflow) * (queue.MeanWaitHours + OwnHours(unit)) / queue.HoursPerYear) + (overflow * bureauYears);

    public override Exposure Beyond(double allowanceYears, double unit, double requestsPerYear)
    {
        var (own, allowance) = (OwnHours(unit), Math.Max(0, allowanceYears));
        var spans = wait.Beyond((allowanceYears * queue.HoursPerYear) - own)
            .ConvertAll(atom => new Atom(((atom.Value + own) / queue.HoursPerYear) - allowance, atom.Weight * (1 - overflow)));
        if (overflow == 0 || SupplierLeadTime.IsWithin(bureauYears, allowanceYears))
        {
            return Exposure.Of([.. spans]);
        }

        // Jobs overflow in bursts, while the queue is full. For as long as a full queue would have taken, such a job counts as
        // one that keeps its place in line. For the rest of the bureau's time it is overtaken, and counts as independent demand.
        var (_, late, lateYears) = Exposure.Of([.. spans, new(bureauYears - allowance, overflow)]);
        var inLine = Math.Min(bureauYears, (queue.Limited!.FullQueueHours + own) / queue.HoursPerYear);
        var overtaken = overflow * (bureauYears - Math.Max(inLine, allowance));
        if (inLine > allowance)
        {
            spans.Add(new(inLine - allowance, overflow));
        }

        if (overtaken > 0 && 1 - spans.Sum(span => span.Weight) is > 1e-12 and var rest)
        {
            spans.Add(new(0, rest));
        }

        return new([.. spans.Select(span => span with { Value = span.Value + overtaken }).OrderBy(span => span.Value)], late, lateYears);
    }

    private double OwnHours(double unit) => queue.BatchHours + (unit * buildHours);
}
