using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Printing;

/// <summary>A quick stand-in for <see cref="QueueLeadTime"/>: a job that has to wait does so for an exponential time.</summary>
/// <param name="ownHours">From the start of its job until a unit is done, on average.</param>
internal sealed class SketchedLeadTime(MachineQueue queue, double ownHours, double bureauYears) : LeadTime
{
    /// <summary>Gauss-Laguerre points for the exponential distribution of mean 1.</summary>
    private static readonly Atom[] Exponential =
    [
        new(0.3225477, 0.6031541),
        new(1.7457611, 0.3574187),
        new(4.5366203, 0.0388879),
        new(9.3950709, 0.0005393),
    ];

    private readonly double overflow = queue.OverflowShare;
    private readonly double busy = queue.Utilisation;
    private readonly double meanWait = queue.MeanWaitHours / queue.HoursPerYear;

    public override bool IsNeverZero => ownHours > 0;

    public override LeadTimeDemand Ahead(PartDemand demand, double allowanceYears)
    {
        var allowance = Math.Max(0, allowanceYears);
        var spare = allowance - (ownHours / queue.HoursPerYear);
        var waits = meanWait > 0 ? busy * Math.Exp(-Math.Max(0, spare) * busy / meanWait) : 0;
        Atom[] spans =
        [
            new(-spare, spare < 0 ? (1 - overflow) * (1 - waits) : 0),
            .. Exponential.Select(wait => new Atom(
                Math.Max(0, -spare) + (wait.Value * meanWait / busy),
                (1 - overflow) * waits * wait.Weight
            )),
            new(bureauYears - allowance, bureauYears > allowance ? overflow : 0),
        ];
        return new(demand.Requests, Exposure.Of(Array.FindAll(spans, span => span.Weight > 1e-12)));
    }
}
