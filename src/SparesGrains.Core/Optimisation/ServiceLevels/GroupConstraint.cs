using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Optimisation.ServiceLevels;

/// <summary>
/// A service group's fill rate target: the system approach (Sherbrooke 2004; van Houtum and Kranenburg 2015, chapter 2). The group's
/// shortfall is the mean of its parts', weighted by their demand, so the linear sum is exact.
/// </summary>
/// <param name="members">A stock point each, with its need and its yearly requests or units.</param>
/// <param name="present">Tells of the parts that are not solved here. Those that are get what the others leave of the allowance.</param>
internal sealed class GroupConstraint(ServiceGroup group, (PartVariable Part, int Need, double Demand)[] members, PresentGroup? present)
    : ServiceConstraint
{
    public ServiceGroup Group => group;

    /// <summary>Of the members together.</summary>
    public double Demand { get; } = members.Sum(member => member.Demand);

    /// <summary>The multiplier, for one request or unit.</summary>
    public double ShortageCost => Demand > 0 ? Multiplier / Demand : present?.ShortageCost ?? 0;

    public override object Owner => group;

    public override double Allowed =>
        Demand > 0 ? Math.Max(0, (((1 - group.FillRateTarget) * (Demand + DemandOutside)) - UnservedOutside) / Demand) : 1;

    private double DemandOutside => present?.DemandOutside ?? 0;

    private double UnservedOutside => present?.UnservedOutside ?? 0;

    public override ConstraintCoefficient[] FindCoefficients() =>
        [
            .. members.GroupBy(
                member => member.Part,
                (part, points) => new ConstraintCoefficient(this, part, [.. points.Select(point => (point.Need, point.Demand / Demand))])
            ),
        ];

    public override bool Allows(double late) =>
        Demand == 0 || GroupTotals.Allows(group, ((late * Demand) + UnservedOutside) / (Demand + DemandOutside));

    protected override double LateOfSelected() => Coefficients.Sum(one => one.Use);

    protected override double LeastLate() => Floor;
}
