using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Parts.Supplies;

/// <summary>Printing on an own machine (Pijnappels 4.3), with a bureau for the overflow where the machine is set so (Pijnappels 5).</summary>
internal sealed class OwnMachine : Supply
{
    private readonly Quote? bureau;
    private readonly double unitCost;
    private readonly double development;

    private OwnMachine(PartFacts part, Build build, Machine machine, Quote? bureau)
        : base(part, machine.Overflow == true ? SupplyOption.AmDual : SupplyOption.AmInHouse, machine.Id, FailureRate.Of(build.FailureFactor, build.FailureSd))
    {
        (Machine, this.bureau, unitCost) = (machine, machine.Overflow == true ? bureau : null, MachineModel.UnitCost(machine, build));
        development = part.DevelopmentPerYear(Math.Max(build.DevelopmentCost ?? 0, this.bureau?.DevelopmentCost ?? 0));

        // A failure factor below 1 spares some repairs the part. One above 1 adds requests that come alone.
        var (factor, jobs) = (Failure.Mean, new List<JobStream>());
        jobs.AddRange(part.Demand.Direct.Select(stream => new JobStream(null, stream.RequestsPerYear * factor, 1, stream.Size)));
        foreach (var use in part.Inputs.Uses.Where(use => use.RequestsPerYear > 0))
        {
            var size = RequestSize.Fixed(use.Need.Quantity);
            jobs.Add(new(use.RepairKey, use.RepairsPerYear, use.Probability * Math.Min(1, factor), size));
            if (factor > 1)
            {
                jobs.Add(new(null, use.RequestsPerYear * (factor - 1), 1, size));
            }
        }

        Load = new(part.Part.Sku, machine.Id, build.BuildTime.Hours, bureau?.Row.LeadTime.Years, [.. jobs]);
    }

    public override Machine Machine { get; }

    public override MachineLoad Load { get; }

    public override PolicyRange Range => PolicyRange.OneForOne(Part.MayStockPrinted);

    public override double FloorCost => (Math.Min(unitCost, bureau?.Price ?? unitCost) * UnitsPerYear) + development;

    protected override double SpanYears => Math.Max(bureau?.Row.LeadTime.Years ?? 0, Load.BuildHours / Machine.OperatingHours.PerYear);

    /// <summary>Overflow goes to the cheapest bureau. Without one, a machine that overflows cannot take the part.</summary>
    public static IEnumerable<Supply> For(PartFacts part)
    {
        foreach (var build in part.Inputs.Builds.OrderBy(build => build.Machine, Ids.Comparer))
        {
            var bureau = part.Bureaus.MinBy(quote => (quote.Price, quote.Row.LeadTime.Years));
            if (part.Inputs.Machines.FirstOrDefault(machine => Ids.Same(machine.Id, build.Machine)) is { } machine
                && (machine.Overflow != true || bureau is not null))
            {
                yield return new OwnMachine(part, build, machine, bureau);
            }
        }
    }

    public override PolicyTable? Tabulate(PartTerms terms, Detail detail)
    {
        var (_, queue, carries, _, freeHours) = terms.Of(Machine);
        var hours = Load.HoursPerYear;

        // Where the part does not fit, or its share of the load is too small to matter, the queue is taken as it is.
        var adds = !carries && hours > 0 && MachineModel.Fits(hours, freeHours)
            && (hours > 0.01 * queue.HoursPerYear * Math.Max(0.1, 1 - queue.Load) || queue.Load < 0.01 || (bureau is not null && queue.Limit is null));
        queue = adds ? queue.With(Machine, Load) : queue;
        if (!queue.IsStable || 40 * UnitsPerYear * queue.MeanWaitHours / queue.HoursPerYear > MostUnits)
        {
            return null;
        }

        var jobs = new OwnJobs(Load, Part.Inputs.Uses, queue);
        var (leadTime, overflow) = (new QueueLeadTime(queue, jobs, bureau?.Row.LeadTime.Years ?? 0), queue.OverflowShare);
        var leadYears = leadTime.MeanYears;
        var isExact = bureau is null && (carries || adds || hours == 0) && !Failure.IsUncertain && !jobs.FollowsOtherParts && leadTime.IsExactFor(Part.Demand);
        return new(
            this,
            Backordering.Tabulate(Part.Demand, Failure, leadTime, leadYears, detail),
            new Charges(unitCost + (overflow * ((bureau?.Price ?? 0) - unitCost)), overflow * (bureau?.OrderCost ?? 0), development),
            leadYears,
            isExact ? Method.Exact : Method.Approximate);
    }
}
