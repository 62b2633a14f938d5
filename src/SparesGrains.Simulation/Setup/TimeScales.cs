namespace SparesGrains.Simulation.Setup;

/// <summary>
/// How long a fleet takes to forget a state, roughly and on the long side. That sets the warm-up and the size of the shortage
/// that an interval allows for; no estimate depends on it.
/// </summary>
internal sealed class TimeScales
{
    /// <summary>Queues and rushed stock forget their start gradually: after this many memories next to nothing is left.</summary>
    private const double MemoriesToSettle = 12;

    /// <summary>No plan can rest on a queue that takes longer than this to turn round.</summary>
    private const double LongestQueueMemory = 20;

    public TimeScales(FleetSetup fleet)
    {
        var printed = fleet
            .Parts.Where(part => part.Replenishment?.Printing is not null)
            .ToLookup(part => part.Replenishment!.Printing!.Machine);
        Machines = [.. fleet.Machines.Select((machine, index) => QueueMemory(machine, printed[index]))];
        Parts =
        [
            .. fleet.Parts.Select(part =>
                Math.Max(
                    part.FinalOrder?.Horizon ?? 0,
                    Memory(part.Replenishment) + (part.Replenishment?.Depot is { } depot ? Memory(fleet.Parts[depot].Replenishment) : 0)
                )
            ),
        ];
        WarmUp = fleet
            .Parts.Select(part => Settling(part) + (part.Replenishment?.Depot is { } depot ? Settling(fleet.Parts[depot]) : 0))
            .Concat(Machines.Select(memory => MemoriesToSettle * memory))
            .DefaultIfEmpty()
            .Max();

        // Only where orders overtake each other does a wait depend on what is demanded later.
        CoolDown = fleet
            .Parts.Select(part => part.Replenishment is { Printing: not null, Supplier: not null } dual ? 2 * Memory(dual) : 0)
            .DefaultIfEmpty()
            .Max();
        RequestsPerYear =
            fleet.Machines.Sum(machine => machine.BackgroundRate)
            + fleet.Lrus.Sum(lru => lru.Types.Sum(type => type.Rate))
            + fleet.Parts.Sum(part => part.Flows.Sum(flow => flow.Rate) * Math.Max(1, part.Replenishment?.Failures.Factor ?? 1));
    }

    public IReadOnlyList<double> Parts { get; }

    public IReadOnlyList<double> Machines { get; }

    public double WarmUp { get; }

    public double CoolDown { get; }

    /// <summary>Repairs, requests and background jobs: the measure of the work in simulating a year.</summary>
    public double RequestsPerYear { get; }

    /// <summary>The time in which a queue's random swings outgrow its drift, or reach its limit.</summary>
    private static double QueueMemory(MachineSetup machine, IEnumerable<PartSetup> parts)
    {
        var jobs = parts
            .SelectMany(
                part => part.Flows,
                (part, flow) =>
                    (
                        Rate: flow.Rate * part.Replenishment!.Failures.Factor,
                        Length: flow.Ask.Size.Mean * part.Replenishment.Printing!.BuildTime,
                        Scatter: flow.Ask.Size.IsGeometric ? 2 : 1
                    )
            )
            .Append((Rate: machine.BackgroundRate, Length: machine.BackgroundJob, Scatter: 1))
            .ToList();
        var load = jobs.Sum(job => job.Rate * job.Length);
        if (load == 0)
        {
            return 0;
        }

        var swing = jobs.Sum(job => job.Rate * job.Length * job.Length * job.Scatter);
        var (typicalJob, fullQueue) = (swing / load, machine.QueueLimit * load / jobs.Sum(job => job.Rate));
        var drifting = swing / ((1 - load) * (1 - load));
        var memory = fullQueue is { } full ? full + Math.Min(drifting, full * full / swing) : drifting;
        return Math.Min(LongestQueueMemory, typicalJob + memory);
    }

    /// <summary>A run starts at any position with the same chance, which is the settled state only for orders in batches.</summary>
    private static double CyclesToSettle(PartSetup part)
    {
        if (part.Replenishment is not { UpToMax: true } policy)
        {
            return 0;
        }

        var unitsPerYear = part.Flows.Sum(flow => flow.Rate * flow.Ask.Size.Mean) * policy.Failures.Factor;
        var requestsPerYear = part.Flows.Sum(flow => flow.Rate) * policy.Failures.Factor;
        return MemoriesToSettle * (policy.Review + (policy.OrderQuantity / unitsPerYear) + (1 / requestsPerYear));
    }

    private double Memory(Replenishment? replenishment) =>
        replenishment is null
            ? 0
            : replenishment.Review
                + Math.Max(
                    replenishment.Supplier is { } supplier ? Engine.SupplierDelay.Memory(supplier) : 0,
                    replenishment.Rush?.LeadTime ?? 0
                )
                + (replenishment.Printing is { } printing ? Machines[printing.Machine] : 0);

    private double Settling(PartSetup part) =>
        (part.FinalOrder?.Horizon ?? 0)
        + CyclesToSettle(part)
        + (Memory(part.Replenishment) * (part.Replenishment is { Rush: null, Printing: null } ? 1 : MemoriesToSettle));
}
