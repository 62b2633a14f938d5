using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;
using SparesGrains.Core.Stocking.Depots;

namespace SparesGrains.Core.Sourcing.Supplies;

/// <summary>A site's orders on its depot, one for one. The depot pays for the units, and the site for their shipping and its shelf.</summary>
/// <param name="depot">The figures of the depot's source. Without them, units are free and the depot is never short.</param>
internal sealed class FromDepot(PartFacts part, Site site, PolicyTable? depot = null)
    : Supply(part, SupplyOption.FromDepot, site.SuppliedBy!, depot?.Supply.Failure ?? FailureRate.Of(null, null))
{
    private readonly double transitYears = site.Transit?.Years ?? 0;

    public override PolicyRange Range =>
        Part.WithMinStock(PolicyRange.OneForOne(depot?.Supply.Option.IsAm() != true || Part.MayStockPrinted));

    public override double FloorCost => Shipping * UnitsPerYear;

    public override double LeastUnitCost => depot?.UnitCost ?? 0;

    protected override double SpanYears => transitYears;

    private double Shipping => site.ShippingCost ?? 0;

    private SiteRoute Route => field ??= new(Part.Demand, transitYears);

    public FromDepot Behind(PolicyTable source) => new(Part, site, source);

    /// <summary>Whatever the depot's source.</summary>
    public override bool IsSameAs(Supply other) => other is FromDepot && other.Part == Part;

    /// <summary>Today a site may order in batches.</summary>
    public override PolicyRange Keeping(CurrentPolicy current) =>
        Range.Keeping(current.ReorderPoint, (current.Max - current.ReorderPoint ?? current.Quantity) is > 0 and var batch ? batch : null);

    /// <summary>While the depot is never short.</summary>
    public override PolicyTable Tabulate(ShadowPrices prices, Detail detail) => Table(After(0, detail), Method.Exact);

    /// <summary>If each order waited just so long at the depot.</summary>
    public PositionTable After(double waitYears, Detail detail) =>
        Backordering.Tabulate(Part.Demand, Failure, new SupplierLeadTime(transitYears + waitYears, 0), transitYears + waitYears, detail);

    /// <inheritdoc cref="SiteLeadTime"/>
    public PolicyTable Tabulate(DepotDelay delay, Window depotPositions, Method method, Detail detail)
    {
        // The failure rates must be resolved as finely as the depot's whole demand needs, and be the same for all its sites.
        var leadTime = new SiteLeadTime(Route, delay, depotPositions);
        var requests = (1 + depot!.Positions.Pipeline) * delay.Demand.RequestsPerYear / delay.Demand.UnitsPerYear;
        var positions = Backordering.Tabulate(Part.Demand, Failure, leadTime, requests / Part.Demand.RequestsPerYear, detail);
        return Table(positions, leadTime.IsExact ? method : Method.Approximate);
    }

    private SiteTable Table(PositionTable positions, Method method) =>
        new(this, positions, new(LeastUnitCost, Shipping, 0), UnitsPerYear > 0 ? positions.Pipeline / UnitsPerYear : transitYears, method);

    private sealed class SiteTable(Supply supply, PositionTable positions, Charges charges, double leadYears, Method method)
        : PolicyTable(supply, positions, charges, leadYears, method)
    {
        /// <summary>The depot's figures take every order for one unit.</summary>
        public override Method MethodOf(Policy policy) => policy.Quantity > 1 ? Method.Approximate : base.MethodOf(policy);

        public override CostBreakdown RunningCost(Policy policy) => base.RunningCost(policy) with { Purchase = 0 };

        protected override double OrdersPerYear(int quantity) => Supply.UnitsPerYear;
    }
}
