using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Supplies;

/// <summary>Printing on an own machine (Pijnappels 4.3), with a bureau for the overflow where the machine is set so (Pijnappels 5).</summary>
internal sealed class OwnMachine : Supply
{
    private readonly Quote? bureau;
    private readonly double unitCost;
    private readonly double development;
    private readonly double extraShare;

    private OwnMachine(PartFacts part, Build build, Machine machine, Quote? bureau)
        : base(
            part,
            machine.Overflow == true ? SupplyOption.AmDual : SupplyOption.AmInHouse,
            machine.Id,
            FailureRate.Of(build.FailureFactor, build.FailureSd)
        )
    {
        (Machine, this.bureau, unitCost) = (machine, machine.Overflow == true ? bureau : null, MachineModel.UnitCost(machine, build));
        development = part.DevelopmentPerYear(Math.Max(build.DevelopmentCost ?? 0, this.bureau?.DevelopmentCost ?? 0));

        // A failure factor below 1 spares some repairs the part. One above 1 adds requests that come alone.
        var (factor, jobs) = (Failure.Mean, new List<JobStream>());
        var kept = Failure.IsUncertain ? Atom.Mean(Failure.Scenarios(0), one => Math.Min(1, one)) : Math.Min(1, factor);
        extraShare = Math.Max(0, (factor / kept) - 1);
        jobs.AddRange(
            part.Demand.Direct.Concat(part.Demand.OfSites)
                .Select(stream => new JobStream(null, stream.RequestsPerYear * factor, 1, stream.Size))
        );
        foreach (var use in part.Inputs.Uses.Where(use => use.RequestsPerYear > 0))
        {
            var size = RequestSize.Fixed(use.Need.Quantity);
            jobs.Add(new(use.RepairKey, use.RepairsPerYear, use.Probability * kept, size));
            if (extraShare > 0)
            {
                jobs.Add(new(null, use.RequestsPerYear * kept * extraShare, 1, size));
            }
        }

        Load = new(part.Part.Sku, machine.Id, build.BuildTime.Hours, bureau?.Row.LeadTime.Years, [.. jobs])
        {
            HoursVariance = Math.Pow(build.BuildTime.Hours * part.Demand.UnitsPerYear, 2) * Failure.Variance,
        };
    }

    public override Machine Machine { get; }

    public override MachineLoad Load { get; }

    public override PolicyRange Range => Part.PrintedRange;

    public override double LeastUnitCost => Math.Min(unitCost, bureau?.Price ?? unitCost);

    public override double Development => development;

    public override double FloorCost => (LeastUnitCost * UnitsPerYear) + development;

    /// <summary>What purchases and orders would cost a year more if every job overflowed than if none did.</summary>
    public double OverflowPremium => bureau is null ? 0 : (bureau.Price + bureau.OrderCost - unitCost) * UnitsPerYear;

    protected override double SpanYears => Math.Max(bureau?.Row.LeadTime.Years ?? 0, Load.BuildHours / Machine.OperatingHours.PerYear);

    /// <summary>Overflow goes to the cheapest bureau. Without one, a machine that overflows cannot take the part.</summary>
    public static IEnumerable<Supply> For(PartFacts part)
    {
        foreach (var build in part.Inputs.Builds.OrderBy(build => build.Machine, Ids.Comparer))
        {
            var bureau = part.Bureaus.MinBy(quote => (quote.Price, quote.Row.LeadTime.Years));
            if (
                part.Inputs.Machines.FirstOrDefault(machine => Ids.Same(machine.Id, build.Machine)) is { } machine
                && (machine.Overflow != true || bureau is not null)
            )
            {
                yield return new OwnMachine(part, build, machine, bureau);
            }
        }
    }

    public override PolicyTable? Tabulate(ShadowPrices prices, Detail detail)
    {
        var (_, queue, carries, _, freeHours) = prices.Of(Machine);
        var hours = Load.HoursPerYear;
        if (detail == Detail.Sketch)
        {
            return Sketch(queue);
        }

        // Where the part does not fit, or its share of the load is too small to matter, the queue is taken as it is.
        var adds =
            !carries
            && hours > 0
            && MachineModel.Fits(hours, freeHours)
            && (
                hours > 0.01 * queue.HoursPerYear * Math.Max(0.1, 1 - queue.Load)
                || queue.Load < 0.01
                || (bureau is not null && queue.Limit is null)
            );
        var isKnown = carries || hours == 0 || (adds && !(queue.HasRepairs && Load.HasRepairs));
        queue = adds ? queue.With(Machine, Load) : queue;
        var futures = queue.IsStable ? Futures(queue, carries || adds) : [];
        if (
            futures is not [var (heaviest, busiest), ..]
            || 40 * heaviest.Demand.UnitsPerYear * busiest.MeanWaitHours / queue.HoursPerYear > MostUnits
        )
        {
            return null;
        }

        var (jobs, positions) = (new OwnJobs(Load, Part.Inputs.Uses, extraShare, queue), new PositionTable(Part.Demand.NeedCount, detail));
        var (leadYears, overflow, isExact) = (0.0, 0.0, isKnown && bureau is null && !UncertainLoad.Matters(queue));
        foreach (var (scenario, itsQueue) in futures)
        {
            var leadTime = new QueueLeadTime(itsQueue, jobs, bureau?.Row.LeadTime.Years ?? 0);
            Backordering.Add(positions, scenario, leadTime);
            leadYears += scenario.UnitWeight * leadTime.MeanYears;
            overflow += scenario.UnitWeight * itsQueue.OverflowShare;
            isExact &= leadTime.IsExactFor(scenario.Demand);
        }

        return new PrintedTable(
            this,
            positions.Seal(),
            ChargesAt(overflow),
            leadYears,
            isExact ? jobs.Doubts() : [(int.MaxValue, Method.Approximate)]
        );
    }

    /// <summary>
    /// Figures that no heavier queue can better, with what their purchases leave out while nothing overflows. Overflow can cut any
    /// wait short, so there every unit takes the shorter of the two lead times, and is valued at the lower of the two prices.
    /// </summary>
    public (PolicyTable? Table, double MorePurchases) TabulateAtBest(MachineQueue lightest)
    {
        if (bureau is null)
        {
            return (Tabulate(new([], [MachineAccess.In(Machine, lightest)]), Detail.Search), 0);
        }

        var years = Math.Min(bureau.Row.LeadTime.Years, Load.BuildHours / Machine.OperatingHours.PerYear);
        var positions = Backordering.Tabulate(Part.Demand, Failure, new SupplierLeadTime(years, 0), years, Detail.Search);
        return (
            new(this, positions, new(LeastUnitCost, 0, development), years, Method.LowerBound),
            (unitCost - LeastUnitCost) * UnitsPerYear
        );
    }

    private Charges ChargesAt(double overflow) =>
        new(unitCost + (overflow * ((bureau?.Price ?? 0) - unitCost)), overflow * (bureau?.OrderCost ?? 0), development);

    private PolicyTable? Sketch(MachineQueue queue)
    {
        var years = queue.MeanWaitHours / queue.HoursPerYear;
        if (!queue.IsStable || 40 * UnitsPerYear * years > MostUnits)
        {
            return null;
        }

        var leadTime = new SketchedLeadTime(queue, Load.BuildHours * Part.Demand.MeanPlace, bureau?.Row.LeadTime.Years ?? 0);
        var positions = Backordering.Tabulate(Part.Demand, new(Failure.Mean, 0), leadTime, years, Detail.Sketch);
        return new(this, positions, ChargesAt(queue.OverflowShare), years, Method.Approximate);
    }

    /// <summary>The part's failure rates, each with the queues that it may then meet. The heaviest comes first.</summary>
    /// <param name="isInQueue">Whether the queue holds the part's own jobs, and so grows with its failure rate.</param>
    private List<(DemandScenario DemandScenario, MachineQueue Queue)> Futures(MachineQueue queue, bool isInQueue)
    {
        var scenarios = DemandScenario.All(Part.Demand, Failure, SpanYears + (queue.MeanWaitHours / queue.HoursPerYear));
        if (!UncertainLoad.Matters(queue))
        {
            return [.. scenarios.Select(scenario => (scenario, queue))];
        }

        var (perUnit, ownVariance) = isInQueue
            ? (Load.BuildHours / queue.HoursPerYear, Load.HoursVariance / (queue.HoursPerYear * queue.HoursPerYear))
            : default;
        return
        [
            .. scenarios.SelectMany(
                scenario =>
                    UncertainLoad.Queues(queue, perUnit * (scenario.Demand.UnitsPerYear - UnitsPerYear), queue.LoadVariance - ownVariance),
                (scenario, future) => (scenario.WithChance(future.Chance), future.Queue)
            ),
        ];
    }

    /// <param name="doubts">How far the figures can be trusted with less than some stock.</param>
    private sealed class PrintedTable(
        Supply supply,
        PositionTable positions,
        Charges charges,
        double leadYears,
        List<(int Stock, Method Method)> doubts
    ) : PolicyTable(supply, positions, charges, leadYears, Method.Exact)
    {
        public override Method MethodOf(Policy policy)
        {
            var worst = Method.Exact;
            foreach (var (stock, method) in doubts)
            {
                worst = policy.ReorderPoint + 1 < stock && method > worst ? method : worst;
            }

            return worst;
        }
    }
}
