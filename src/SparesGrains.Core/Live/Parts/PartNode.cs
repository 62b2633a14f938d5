using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.LeadTimes;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Optimisation.Capacity;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Parts;

/// <summary>A part: its rows, what its LRUs and machines last told it, its plan and its history.</summary>
internal sealed record PartNode : Node
{
    public required Part Part { get; init; }

    public IReadOnlyList<Offer> Offers { get; init; } = [];

    public IReadOnlyList<Build> Builds { get; init; } = [];

    public DemandHistory? Demand { get; init; }

    public IReadOnlyList<RequestStream> Fitted { get; init; } = [];

    public RequestPattern? Pattern { get; init; }

    public IReadOnlyList<MeasuredLeadTime> LeadTimes { get; init; } = [];

    /// <summary>The service group in force for it.</summary>
    public GroupLink? Group { get; init; }

    /// <summary>Its rows, its demand and its groups at named sites.</summary>
    public PartSites AtSites { get; init; } = PartSites.None;

    /// <summary>All that the catalog describes.</summary>
    public IReadOnlyList<Site> Sites { get; init; } = [];

    /// <summary>If it is superseded: the part at the end of its chain.</summary>
    public string? Successor { get; init; }

    public IReadOnlyList<PredecessorLink> Predecessors { get; init; } = [];

    /// <summary>The recent events whose demand is in <see cref="Demand"/>.</summary>
    public IReadOnlyList<DemandEvent> DemandEvents { get; init; } = [];

    public IReadOnlyList<PurchaseOrder> Orders { get; init; } = [];

    public IReadOnlyList<OutlookYear> Outlook { get; init; } = [];

    public Settings Settings { get; init; } = new();

    public IReadOnlyList<ExchangeRate> ExchangeRates { get; init; } = [];

    /// <summary>The day whose quotes the plan uses.</summary>
    public DateOnly Today { get; init; }

    public IReadOnlyList<LruLink> Lrus { get; init; } = [];

    public IReadOnlyList<MachineLink> Machines { get; init; } = [];

    /// <summary>Without its options.</summary>
    public required PartPlan Plan { get; init; }

    /// <summary>As its LRUs know it. Null if it has none.</summary>
    public PartService? Service { get; init; }

    /// <summary>The same under current practice, where the catalog states its levels.</summary>
    public PartService? ServiceToday { get; init; }

    /// <summary>Its jobs on the machines that print it today.</summary>
    public IReadOnlyList<MachineLoad> LoadsToday { get; init; } = [];

    /// <summary>As its machines know them. Null where that is not known, so that its next change tells them again.</summary>
    public IReadOnlyList<CapacityBid>? Bids { get; init; }

    /// <summary>The share of its stock cost above its own best that it bears for the fleet's sake. Null until that is first needed.</summary>
    public double? Forgone { get; init; }

    /// <summary>Why its figures are out of date, until its next plan.</summary>
    public string? Fault { get; init; }

    /// <summary>Stands for current practice where the catalog states none.</summary>
    public Choice? FirstChoice { get; init; }

    public Choice? Dismissed { get; init; }

    public Recommendation? Recommendation { get; init; }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<PlanChange> History { get; init; } = [];

    /// <summary>Newest first.</summary>
    public IReadOnlyList<Acceptance> Accepted { get; init; } = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Suspicion> Suspicions { get; init; } = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<HeldEvent> Held { get; init; } = [];

    /// <summary>Without the dismissal of a recommendation: see <see cref="WorkMarks.Of"/>.</summary>
    public IReadOnlyList<WorkMark> Marks { get; init; } = [];

    internal override Address Address => Address.Part(Part.Sku);

    internal override bool MissesTarget => Plan.Problem is not null;

    internal Choice? Choice => Plan.Plan?.Choice;

    internal PartInputs Inputs =>
        new(Part, Today)
        {
            Offers = Offers,
            Builds = Builds,
            Machines = [.. Machines.Select(link => link.Machine)],
            Uses = [.. Lrus.SelectMany(link => link.Uses)],
            Fitted = new(Fitted, Pattern),
            LeadTimes = LeadTimes,
            Group = Group?.Group,
            Predecessors = [.. Predecessors.Select(link => link.Predecessor)],
            Orders = Orders,
            Sites = Sites,
            StockPoints = AtSites.Points,
            SiteFits = AtSites.Fits,
            SiteGroups = AtSites.Groups.Count == 0 ? [] : [.. AtSites.Groups.Select(link => link.Group)],
            Settings = Settings,
            ExchangeRates = ExchangeRates,
        };

    internal FleetRows Rows =>
        new(
            new()
            {
                Parts = [Part],
                Offers = Offers,
                Builds = Builds,
                StockPoints = AtSites.Points,
                History = Demand is null ? AtSites.History : [Demand, .. AtSites.History],
                Outlook = Outlook,
                PurchaseOrders = Orders,
                Settings = Settings,
            }
        )
        {
            Marks = WorkMarks.Of(this),
        };

    internal ShadowPrices Prices => PricesOf(Lrus, Machines, GroupPrices(except: null));

    /// <summary>Its own and its stock points'.</summary>
    internal IEnumerable<GroupLink> Groups => Group is null ? AtSites.Groups : AtSites.Groups.Prepend(Group);

    internal bool IsCommon => Lrus.Count > Tuning.MostLrusOfOrdinaryPart;

    public static ShadowPrices PricesOf(IEnumerable<LruLink> lrus, IEnumerable<MachineLink> machines, params LatenessPrice[] groups) =>
        new([.. LatenessPrice.Combine(lrus.SelectMany(link => link.Prices)), .. groups], [.. machines.Select(link => link.Access)]);

    public MachineLoad? LoadTodayOn(MachineLink link) => LoadsToday.FirstOrDefault(load => link.IsOf(load.Machine));

    public bool IsIn(ServiceGroup group) => Groups.Any(link => link.Group == group);

    /// <summary>One for each stock point that counts in a group.</summary>
    public LatenessPrice[] GroupPrices(ServiceGroup? except)
    {
        LatenessPrice PriceAt(PartInputs place) =>
            new(place.GroupNeed, place.Direct.WeightIn(place.Group!) * Groups.First(link => link.Group == place.Group).ShortageCost, 1);
        var counting = Groups.Any()
            ? Inputs.Places.Where(place => place.Group is not null && place.Group != except && place.Direct.Streams.Length > 0)
            : [];
        return [.. counting.Select(PriceAt)];
    }

    /// <summary>With a group's new multiplier.</summary>
    public PartNode Priced(GroupLink news) =>
        this with
        {
            Group = Group?.Group == news.Group ? news : Group,
            AtSites = AtSites.Groups.Any(link => link.Group == news.Group) ? AtSites.Knowing([news]) : AtSites,
        };

    public bool CanConvert(string? currency) =>
        currency is null
        || Ids.Same(currency, Settings.Currency)
        || ExchangeRates.Any(rate => Ids.Same(rate.Currency, currency))
        || Offers.Any(offer => Ids.Same(offer.Currency, currency));

    /// <summary>With the figures that follow from its choice. They are not stored.</summary>
    public PartNode Evaluated(Choice? choice)
    {
        var model = PartModel.Of(Inputs);
        var (plan, service, serviceToday) = model.Report(choice, Prices, withOptions: false);
        var next = this with
        {
            Plan = Fault is null ? plan : plan with { Problem = Fault },
            Service = Lrus.Count == 0 ? null : service,
            ServiceToday = serviceToday,
            LoadsToday = model.LoadsToday,
        };
        return Recommendations.Renewed(next, new(model));
    }

    public PartPlan PlanWithOptions() =>
        PartModel.Of(Inputs).Describe(Choice, Prices) with
        {
            Status = Plan.Status,
            Stock = Plan.Stock,
            Sites = Plan.Sites,
        };

    /// <summary>
    /// Whether one LRU may have it later than the others allow. Without that, two could hold each other at too much stock.
    /// </summary>
    public bool MayBreakCaps(Turn turn) => turn.MayBreakCaps && !IsCommon;

    public PartNode Linked(IEnumerable<LruLink> lrus, IEnumerable<MachineLink> machines) =>
        this with
        {
            Lrus = [.. lrus.Concat(Lrus).DistinctBy(link => link.Lru, Ids.Comparer).OrderBy(link => link.Lru, Ids.Comparer)],
            Machines = [.. machines.Concat(Machines).DistinctBy(link => link.Machine.Id, Ids.Comparer)],
        };

    public override Node Flagged(string problem) =>
        this with
        {
            Version = Version + 1,
            Fault = problem,
            Plan = Plan with { Problem = problem },
        };

    public override RowUpdate Row() =>
        new(Address, Version)
        {
            Part = new(Plan, Recommendation, Lrus.Count, History is [var last, ..] ? last.Time : Cause.Time)
            {
                Due = Calendar.NextDue(Offers, Today),
                Accepted = Acceptances.Marked(this),
                Findings = PartFindings.Of(this),
                Marks = WorkMarks.Of(this),
            },
            Change =
                History is [{ Cause.Kind: CauseKind.Event or CauseKind.Calendar } change, ..] && change.Before != change.After
                    ? change
                    : null,
        };

    protected override Node Receive(IReadOnlyList<Notice> notices, Turn turn)
    {
        var passed = Calendar.Describe(Offers, Today, turn.Today);
        var next = passed is null
            ? this
            : new PartReplanner(this with { Today = turn.Today }, turn).Reconsider(
                this,
                new(CauseKind.Calendar, RowChange.TextOf(turn.Today)!, null, turn.Now, Part.Sku, passed)
            );
        var ledger = Ledger.Apply(
            notices.OfType<EventNotice>(),
            turn,
            (notice, edit) =>
            {
                if (Calendar.Sent(notice.Event))
                {
                    edit.Note(passed ?? "The plan follows today's quotes");
                }
                else
                {
                    next = PartEdits.Respond(next, notice, edit, turn);
                }
            },
            Settings.Currency
        );
        next = Parts.Predecessors.Hear(next, notices, turn);
        var wantsReweighing = PartReports.WantsReweighing(this, next);
        next = PartMessageHandler.Handle(next, notices, turn);
        next = ReferenceEquals(next, this) && ReferenceEquals(ledger, Ledger) ? this : next with { Version = Version + 1, Ledger = ledger };
        PartReports.Send(next, known: this, [.. notices.OfType<FrontierRequest>()], wantsReweighing, turn);
        return next;
    }

    protected override void Resend(Turn turn) => PartReports.Send(this, known: null, [], wantsReweighing: !IsCommon, turn);

    protected override Node Apply(Node? old, SolvedState solved, Turn turn) => SolvedPart.Apply(this, old as PartNode, solved, turn);
}
