using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Replans;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Lrus;

/// <summary>One of an LRU's parts.</summary>
/// <param name="Version">The part's, at its last report.</param>
/// <param name="Prices">What the LRU last asked of it.</param>
/// <param name="Ordered">The LRU's version at that time.</param>
/// <param name="IsCommon">Whether so many LRUs use it that a change of its plan is much work.</param>
/// <param name="KnowsOfMiss">Whether it was told that a target is out of reach.</param>
internal sealed record Member(
    PartService Service,
    long Version,
    IReadOnlyList<LatenessPrice> Prices,
    long Ordered,
    bool IsCommon,
    bool KnowsOfMiss
)
{
    /// <summary>Its service under current practice, where the catalog states its levels.</summary>
    public PartService? Today { get; init; }

    internal string Sku => Service.Sku;

    public LruLink Link(string lru, IReadOnlyList<PartUse> uses) => new(lru, Ordered, uses, Prices, KnowsOfMiss);
}

/// <summary>An LRU. It combines its parts' service, and has <see cref="LruReplanner"/> look at each result.</summary>
internal sealed record LruNode : Node
{
    public required Lru Lru { get; init; }

    public IReadOnlyList<RepairLine> Repairs { get; init; } = [];

    /// <summary>Of the parts that those lines name.</summary>
    public IReadOnlyList<Supersession> Supersessions { get; init; } = [];

    public IReadOnlyList<Member> Members { get; init; } = [];

    /// <summary>One for each of its targets, unless a change of its own has altered their number.</summary>
    public IReadOnlyList<TargetBalance> Balances { get; init; } = [];

    /// <summary>True from a change of its own until its parts have been weighed again.</summary>
    public bool IsUnbalanced { get; init; }

    /// <summary>Why its figures are out of date, until it is next evaluated.</summary>
    public string? Fault { get; init; }

    public required LruPlan Plan { get; init; }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<Cause> History { get; init; } = [];

    internal override Address Address => Address.Lru(Lru.Id);

    internal override bool MissesTarget => Plan.Problem is not null;

    internal LruModel Model => LruModel.Of(Lru, Repairs, Supersessions);

    /// <summary>With the plan that follows from its parts' service. That is not stored.</summary>
    public LruNode Evaluated() =>
        Evaluated(Model, null) is var next && Fault is null ? next : next with { Fault = Fault, Plan = next.Plan with { Problem = Fault } };

    public override Node Flagged(string problem) =>
        this with
        {
            Version = Version + 1,
            Fault = problem,
            Plan = Plan with { Problem = problem },
        };

    public override RowUpdate Row() =>
        new(Address, Version) { Lru = new(Lru, Plan with { RepairTypes = [], Causes = [.. Plan.Causes.Take(1)] }, Members.Count) };

    protected override Node Receive(IReadOnlyList<Notice> notices, Turn turn)
    {
        var next = this;
        var ledger = Ledger.Apply(notices.OfType<EventNotice>(), turn, (_, edit) =>
        {
            if (edit.Write(Tables.Lrus, next.Lru, Lru.Id) is var lru && edit.Changed)
            {
                edit.Record(new(new() { Lrus = [next.Lru] }), new(new() { Lrus = [lru] }));
                next = next with { Lru = lru, Cause = edit.Cause(), History = next.History.After(edit.Cause()) };
            }
        });

        // A part that the last job has yet to reach speaks of a plan that is about to go.
        var members = Members.ToDictionary(member => member.Sku, Ids.Comparer);
        var reports = notices
            .OfType<ServiceReport>()
            .Where(report => EpochOf(report.Version) >= Epoch && members.ContainsKey(report.Service.Sku))
            .ToList();
        var news = reports.Where(report => report.Version > members[report.Service.Sku].Version).OrderBy(report => report.Version).ToList();
        var answers = reports.Where(report => report.Frontier is not null).DistinctBy(report => report.Service.Sku).ToList();
        var solved = notices.OfType<SolvedTargets>().FirstOrDefault(one => one.Read.IsOf(this));
        var wantsReweighing = reports.Exists(report => report.WantsReweighing);
        if (news.Count + answers.Count == 0 && solved is null && ReferenceEquals(ledger, Ledger))
        {
            if (wantsReweighing)
            {
                new LruReplanner(this, Model, turn).Review(reports.Select(report => report.Service.Sku), insists: true);
            }

            return this;
        }

        // Of several parts, the one whose service moved most names the cause.
        double Move(ServiceReport report) =>
            report.Service.Needs.Sum(need => Math.Abs(need.Late - members[report.Service.Sku].Service.Of(need.Need).Late));
        var cause = next.Lru != Lru ? next.Cause : (solved ?? (Consequence?)answers.FirstOrDefault() ?? news.MaxBy(Move))?.Cause ?? Cause;
        var isTodayNew = news.Exists(report =>
            !(report.Today?.IsSameAs(members[report.Service.Sku].Today) ?? members[report.Service.Sku].Today is null)
        );
        news.ForEach(report =>
            members[report.Service.Sku] = members[report.Service.Sku] with
            {
                Service = report.Service,
                Today = report.Today,
                Version = report.Version,
            }
        );
        next = next with
        {
            Version = Version + 1,
            Ledger = ledger,
            Cause = cause,
            Members = [.. Members.Select(member => members[member.Sku])],
        };
        if (next.Lru != Lru)
        {
            return next.Altered(Lru, turn);
        }

        var (model, moved) = (Model, news.Select(report => report.Service.Sku).ToHashSet(Ids.Comparer));
        next = next.Evaluated(model, moved, isTodayNew);
        var replanner = new LruReplanner(next, model, turn);
        if (solved is not null)
        {
            return replanner.Take(solved);
        }

        if (answers.Count > 0)
        {
            return replanner.Rebalance(answers.ToDictionary(report => report.Service.Sku, report => report.Frontier!, Ids.Comparer));
        }

        replanner.Review(moved, wantsReweighing);
        return next;
    }

    protected override void Resend(Turn turn)
    {
        var replanner = new LruReplanner(this, Model, turn);
        turn.Notices.AddRange(Members.Select(member => replanner.OrderFor(member, null)));
        replanner.Review([], insists: !Plan.Met);
    }

    protected override Node Apply(Node? old, SolvedState solved, Turn turn)
    {
        var next = this with
        {
            Version = solved.Version,
            Members = [.. Members.Select(member => member with { Version = solved.Version, Ordered = solved.Version })],
        };
        if (old is not LruNode was)
        {
            return next;
        }

        var lru = was.Ledger.KeepNewer(Tables.Lrus, [Lru], [was.Lru], solved)[0];
        var history = solved.Imported is null || lru == was.Lru ? was.History : was.History.After(Cause);
        next = next with { Lru = lru, Trail = was.Trail, Ledger = was.Ledger.AfterJob(solved.Cause.Time), History = history };
        return lru == Lru ? next : (next with { Version = solved.Version + 1 }).Altered(Lru, turn);
    }

    /// <param name="moved">The parts whose service is new. Null when the LRU itself has changed.</param>
    private LruNode Evaluated(LruModel model, HashSet<string>? moved, bool isTodayNew = true)
    {
        if (moved is { Count: 0 })
        {
            return this;
        }

        RepairTypePlan? Unchanged(RepairType type) =>
            moved is null || type.Parts.Any(part => moved.Contains(part.Sku))
                ? null
                : Plan.RepairTypes.First(known => known.RepairType == type.Name);
        var members = Members.ToDictionary(member => member.Sku, Ids.Comparer);
        var plan = model.Evaluate(sku => members.GetValueOrDefault(sku)?.Service, Unchanged);
        return this with
        {
            Plan = isTodayNew
                ? model.WithToday(plan, sku => members.GetValueOrDefault(sku)?.Today)
                : plan with
                {
                    OnTimeRateToday = Plan.OnTimeRateToday,
                    ProblemToday = Plan.ProblemToday,
                },
            Fault = null,
        };
    }

    private LruNode Altered(Lru before, Turn turn)
    {
        var model = Model;
        var (next, sameDemand) = (Evaluated(model, null), new LruModel(before, model.Lines).Uses.SequenceEqual(model.Uses));
        if (sameDemand && (before.Target, before.TargetScope) == (Lru.Target, Lru.TargetScope))
        {
            return next;
        }

        next = next with { IsUnbalanced = true };
        next = sameDemand ? next : new LruReplanner(next, model, turn).SendDemand();
        new LruReplanner(next, model, turn).Review([], insists: true);
        return next;
    }
}
