using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Replans;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation.Capacity;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;

namespace SparesGrains.Core.Live.Machines;

/// <summary>A part that a machine could print.</summary>
/// <param name="Version">The part's, at its last report.</param>
/// <param name="Moved">The machine's version when it last admitted the part or turned it away.</param>
internal sealed record Applicant(string Sku, long Version, CapacityBid? Bid, bool IsOn, long Moved)
{
    /// <summary>Its jobs, if it is printed here today.</summary>
    public MachineLoad? LoadToday { get; init; }
}

/// <summary>A machine. It alone decides who is on it, so two parts cannot both take the last hours.</summary>
internal sealed record MachineNode : Node
{
    public required Machine Machine { get; init; }

    public IReadOnlyList<Applicant> Applicants { get; init; } = [];

    public required MachineQueue Queue { get; init; }

    /// <summary>The queue that all parts last heard of.</summary>
    public required QueueSummary Published { get; init; }

    /// <summary>What the bids seemed to have to gain when the solver, whose figures are exact, had found nothing. It is their error.</summary>
    public double FalseGain { get; init; }

    /// <summary>The yearly hours of the parts whose inputs have changed since the solver last had the machine.</summary>
    public double ChangedHours { get; init; }

    /// <summary>Whether it has asked for the solver. Until that answers it keeps its queue to itself, as it is about to change.</summary>
    public bool AwaitsSolver { get; init; }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<Cause> History { get; init; } = [];

    internal override Address Address => Address.Machine(Machine.Id);

    internal override bool MissesTarget => Describe().Problem is not null;

    internal List<MachineLoad> Loads => [.. Applicants.Where(one => one.IsOn).Select(one => one.Bid!.Load)];

    private List<MachineLoad> LoadsToday => [.. Applicants.Select(one => one.LoadToday).OfType<MachineLoad>()];

    private double FreeHours => MachineModel.Capacity(Machine) - Loads.Sum(load => load.HoursPerYear);

    /// <summary>As the solver has left it.</summary>
    public static MachineNode Of(Machine machine, MachineQueue queue, IReadOnlyList<Applicant> applicants, Cause cause) =>
        new()
        {
            Cause = cause,
            Machine = machine,
            Queue = queue,
            Published = QueueSummary.Of(queue),
            Applicants = applicants,
            FalseGain = new MachineBids(machine, queue, applicants).PossibleGain(),
        };

    /// <summary>With the queue that follows from its parts' loads. That is not stored.</summary>
    public MachineNode Evaluated() => this with { Queue = MachineQueue.For(Machine, Loads) };

    public MachinePlan Describe()
    {
        var free = FreeHours;
        var turnedAway = Applicants.Where(one => one is { IsOn: false, Bid.IsEssential: true }).Select(one => one.Bid!.Load);
        var plan = MachineModel.Describe(Machine, Loads, [.. turnedAway.Where(load => !MachineModel.Fits(load.HoursPerYear, free))]);
        return MachineModel.WithToday(plan, Machine, LoadsToday);
    }

    public MachineLink LinkFor(string sku) => LinkFor(sku, Applicants.FirstOrDefault(one => Ids.Same(one.Sku, sku)), FreeHours);

    public override RowUpdate Row() =>
        new(Address, Version) { Machine = new(Machine, Describe() with { Parts = [] }, Applicants.Count(one => one.IsOn)) };

    public void Tell(IEnumerable<Applicant> applicants, Turn turn)
    {
        var (free, today) = (FreeHours, new Lazy<MachineQueue>(() => MachineQueue.For(Machine, LoadsToday)));
        foreach (var one in applicants)
        {
            var link = LinkFor(one.Sku, one, free) with { QueueToday = one.LoadToday is null ? null : today.Value.SeenBy(one.Sku) };
            turn.Notices.Add(new MachineNews(Address.Part(one.Sku), Cause, Machine.Id, link));
        }
    }

    protected override Node Receive(IReadOnlyList<Notice> notices, Turn turn)
    {
        var next = this;
        var ledger = Ledger.Apply(notices.OfType<EventNotice>(), turn, (_, edit) =>
        {
            if (edit.Write(Tables.Machines, next.Machine, Machine.Id) is var machine && edit.Changed)
            {
                edit.Record(new(new() { Machines = [next.Machine] }), new(new() { Machines = [machine] }));
                next = next with { Machine = machine, Cause = edit.Cause(), History = next.History.After(edit.Cause()) };
            }
        });

        var known = Applicants.ToDictionary(one => one.Sku, Ids.Comparer);
        var reports = notices
            .OfType<BidReport>()
            .Where(report => report.Version > (known.GetValueOrDefault(report.Sku)?.Version ?? FirstVersionOf(Epoch)))
            .OrderBy(report => report.Version)
            .ToList();
        var solved = notices.OfType<SolvedAssignment>().FirstOrDefault(one => one.Epoch == Epoch);
        if (reports.Count == 0 && solved is null && ReferenceEquals(ledger, Ledger))
        {
            return this;
        }

        var replanner = new MachineReplanner(next with { Version = Version + 1, Ledger = ledger }, turn);
        return solved is not null ? replanner.Take(solved) : replanner.Hear(reports, isAltered: next.Machine != Machine);
    }

    protected override void Resend(Turn turn)
    {
        Tell(Applicants, turn);
        _ = AwaitsSolver && turn.TryRequestReplan(this);
    }

    protected override Node Apply(Node? old, SolvedState solved, Turn turn)
    {
        var next = this with
        {
            Version = solved.Version,
            Applicants = [.. Applicants.Select(one => one with { Version = solved.Version })],
        };
        if (old is not MachineNode was)
        {
            return next;
        }

        var machine = was.Ledger.KeepNewer(Tables.Machines, [Machine], [was.Machine], solved)[0];
        var history = solved.Imported is null || machine == was.Machine ? was.History : was.History.After(Cause);
        next = next with { Machine = machine, Trail = was.Trail, Ledger = was.Ledger.AfterJob(solved.Cause.Time), History = history };
        return machine == Machine ? next : new MachineReplanner(next with { Version = solved.Version + 1 }, turn).Hear([], isAltered: true);
    }

    private MachineLink LinkFor(string sku, Applicant? part, double free) =>
        new(Machine, Version, Queue.SeenBy(sku), part?.IsOn == true, free + (part?.IsOn == true ? part.Bid!.Load.HoursPerYear : 0));
}
