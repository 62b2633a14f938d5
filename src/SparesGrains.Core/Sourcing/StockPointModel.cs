using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>A part at one place, with its sources there.</summary>
internal sealed class StockPointModel : PartModel
{
    private readonly List<Supply> all;
    private readonly List<(Supply Supply, PolicyRange Range)> choosable;

    /// <param name="inputs">Of one stock point, or of a part that has only one.</param>
    /// <param name="avoidsAm">Whether to leave out AM where there is another way.</param>
    public StockPointModel(PartInputs inputs, bool avoidsAm = false)
    {
        Facts = new(inputs.Places is [var only] ? only : throw new ArgumentException($"{inputs.Part.Sku} has several stock points."));
        all = Supply.All(Facts, avoidsAm);
        Supplies = [.. all.Where(supply => !supply.IsTooLarge).OrderBy(supply => supply.FloorCost)];
        Practice = new(Facts, Supplies);
        choosable = Practice.Choosable();
    }

    public PartFacts Facts { get; }

    public PartInputs Inputs => Facts.Inputs;

    public override string Sku => Facts.Part.Sku;

    public string? Site => Inputs.Site?.Id;

    public override IReadOnlyList<StockPointModel> StockPoints => [this];

    public override Need[] Needs => Facts.Needs;

    /// <summary>Lowest floor cost first.</summary>
    public Supply[] Supplies { get; }

    public CurrentPractice Practice { get; }

    public bool IsPinned => Facts.Part.Pinned == true && Practice.IsStated && !Facts.IsSuperseded;

    /// <summary>With which it counts in its group. No stock could make up for a part that has no source, so that one does not count.</summary>
    public double GroupWeight => Supplies.Length > 0 ? Facts.GroupWeight : 0;

    public override IEnumerable<MachineLoad> Loads => choosable.Select(source => source.Supply.Load).OfType<MachineLoad>();

    /// <summary>A year's demand at the lowest unit cost on offer. Stock on hand and salvage can leave a plan's purchases lower yet.</summary>
    public double LeastPurchaseCost(OptionPlan? plan) =>
        plan is null
            ? 0
            : Supplies
                .Where(supply => !supply.Range.IsEmpty)
                .Select(supply => supply.LeastUnitCost * supply.UnitsPerYear)
                .Append(plan.Cost.Purchase)
                .Min();

    public override PartModel WithoutAm() => new StockPointModel(Inputs, avoidsAm: true);

    public override RankedChoice? Pick(ShadowPrices prices) => Best(prices)?.Ranked;

    public override RankedChoice? RankOf(Choice? choice, ShadowPrices prices) => Only(choice, prices)?.Ranked;

    public override Choice? ChooseAsToday(ShadowPrices prices) => Best(Practice.Sources, prices, Detail.Search)?.Choice;

    public override Choice? ChooseFrom(Choice sources, ShadowPrices prices) => Best(SourcesOf(sources), prices, Detail.Search)?.Choice;

    public override FrontierPoint[] Frontier(ShadowPrices prices, params Choice?[] kept) => EfficientFrontier.Of(this, prices, kept);

    /// <summary>A choice's source, at each of its prices.</summary>
    public List<(Supply Supply, PolicyRange Range)> SourcesOf(Choice? choice) =>
        [
            .. Supplies
                .Where(supply => supply.Option == choice?.Option && Ids.Same(supply.Source, choice.Source))
                .Select(supply => (supply, supply.Range)),
        ];

    public CandidatePolicy? Best(ShadowPrices prices) => Best(Open(prices), prices, Detail.Search);

    public override PartReport Report(Choice? choice, ShadowPrices prices, bool withOptions) =>
        PartReport.Of(this, choice, prices, withOptions);

    public override OptionPlan? Evaluate(Choice choice, ShadowPrices prices) =>
        SupplyOf(choice)?.Tabulate(prices, Detail.Part) is { } table
            ? PartReport.Describe(table, PolicyOf(choice), prices, Facts.GoalOf(prices))
            : null;

    public PartService ServiceOf(Choice? choice, ShadowPrices prices) =>
        choice is not null && SupplyOf(choice)?.Tabulate(prices, Detail.Repairs) is { } table
            ? ServiceOf(table, PolicyOf(choice))
            : Unsupplied();

    public PartService ServiceOf(PolicyTable table, Policy policy)
    {
        var (window, needs) = (table.WindowOf(policy), new NeedService[Facts.Demand.Needs.Length]);
        for (var need = 0; need < needs.Length; need++)
        {
            double Mean(NeedFigure figure) => table.Positions.Mean(need, figure, window);
            needs[need] = new(
                Needs[need],
                table.Late(need, policy),
                Math.Min(1, Mean(NeedFigure.NotFromShelf)),
                Mean(NeedFigure.YearsLate),
                Mean(NeedFigure.YearsWaited)
            );
        }

        return SupplyOutline.Of(this, table.Supply).ServiceOf(Sku, policy, table.MethodOf(policy), needs);
    }

    public FrontierPoint PointOf(PolicyTable table, Policy policy) => FrontierPoint.Of(SupplyOutline.Of(this, table.Supply), table, policy);

    /// <summary>A repair that needs a part with no source waits until the horizon.</summary>
    public PartService Unsupplied() =>
        new(
            Sku,
            Method.Exact,
            [.. Facts.Demand.Needs.Select(need => new NeedService(need.Need, 1, 1, Facts.HorizonYears / 2, Facts.HorizonYears / 2))],
            null,
            "has no source"
        );

    /// <summary>Cost against service for a choice's source: more and less stock at the same order quantity, least first.</summary>
    public IReadOnlyList<OptionPlan> ServiceCurve(Choice choice, ShadowPrices prices, int points = 30)
    {
        if (SupplyOf(choice) is not { } supply || supply.Tabulate(prices, Detail.Part) is not { } table)
        {
            return [];
        }

        var range = choice.Option == SupplyOption.LastTimeBuy ? supply.Range : supply.Range.Keeping(null, choice.OrderQuantity);
        double Shortfall(Policy policy) => table.Positions.Mean(Figure.Shortfall, table.WindowOf(policy));
        var policies = table.Policies(range).ToList();
        var (first, last) = (
            policies.FindLastIndex(policy => Shortfall(policy) > 0.7),
            policies.FindIndex(policy => Shortfall(policy) < 5e-4)
        );
        policies = policies[Math.Max(0, first)..(last < 0 ? policies.Count : Math.Max(first, last) + 1)];
        var goal = Facts.GoalOf(prices);
        return
        [
            .. policies
                .Where((_, index) => index % (1 + (policies.Count / points)) == 0)
                .Append(PolicyOf(choice))
                .Distinct()
                .OrderBy(policy => (policy.ReorderPoint, policy.Quantity))
                .Select(policy => PartReport.Describe(table, policy, prices, goal)),
        ];
    }

    public static Policy PolicyOf(Choice choice) => new(choice.ReorderPoint, choice.OrderQuantity, choice.OrdersUpToMax);

    public Supply? SupplyOf(Choice choice) =>
        Array.Find(Supplies, supply =>
            choice.Others is null
            && supply.Option == choice.Option
            && Ids.Same(supply.Source, choice.Source)
            && supply.Covers(choice.OrderQuantity)
        );

    public string WhyNoSource(ShadowPrices prices) => Obstacles.NoSource(Facts, all, prices);

    /// <summary>The sources and policies that may be chosen: the pinned ones while they are on offer and have room, or else all.</summary>
    public List<(Supply Supply, PolicyRange Range)> Open(ShadowPrices prices)
    {
        var pinned = IsPinned ? Practice.Sources.FindAll(current => Obstacles.HasRoom(current.Supply, prices)) : [];
        return pinned.Count > 0 ? pinned : choosable.FindAll(source => Obstacles.HasRoom(source.Supply, prices));
    }

    /// <summary>False for a source that the part's stock rules out.</summary>
    public bool MayChoose(Supply supply) => choosable.Exists(source => source.Supply == supply);

    /// <summary>This very choice, if it is open to the part. Its rank says whether it meets the targets and the caps.</summary>
    public CandidatePolicy? Only(Choice? choice, ShadowPrices prices)
    {
        var supply = choice is null ? null : SupplyOf(choice);
        var source = Open(prices).Find(source => source.Supply == supply && source.Range.UpToMax == choice!.OrdersUpToMax);
        if (source.Supply?.Tabulate(prices, Detail.Search) is not { } table || !table.IsOpen(PolicyOf(choice!), source.Range))
        {
            return null;
        }

        var (policy, goal) = (PolicyOf(choice!), Facts.GoalOf(prices));
        return new(table, source.Range, goal, policy, Rank.Of(table, policy, goal, prices));
    }

    /// <summary>The best of some sources, which come lowest floor cost first.</summary>
    public CandidatePolicy? Best(List<(Supply Supply, PolicyRange Range)> sources, ShadowPrices prices, Detail detail)
    {
        var goal = Facts.GoalOf(prices);
        CandidatePolicy? best = null;

        // In the order of their least possible costs, so that most need no table.
        double Floor(Supply supply) => supply.FloorCost + supply.HourCost(prices);
        foreach (var (supply, range) in prices.Machines.Count == 0 ? sources : [.. sources.OrderBy(source => Floor(source.Supply))])
        {
            if (best is { Rank.IsFeasible: true } && Floor(supply) >= best.Rank.PricedCost)
            {
                break;
            }

            if (
                CandidatePolicy.Of(supply, range, goal, prices, detail) is { } candidate
                && (best is null || candidate.Rank.Order.CompareTo(best.Rank.Order) < 0)
            )
            {
                best = candidate;
            }
        }

        return best;
    }
}
