using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>A stock point at one policy.</summary>
/// <param name="Model">A depot's has the demand of the sites that it supplies under this choice.</param>
/// <param name="Candidate">Null where it has no source.</param>
internal readonly record struct PlacePolicy(StockPointModel Model, CandidatePolicy? Candidate)
{
    /// <summary>At a depot that has a source: it and the sites that it supplies.</summary>
    public DepotNetwork? Network { get; init; }

    public Choice? Choice => Candidate is null ? null : Candidate.Choice with { Site = Model.Site };

    public Score Score => Candidate is null ? new(Model.Facts.OwnUnitsPerYear > 0 ? 1 : 0, 0, 0, 0, 0) : Score.Of(Candidate);
}

/// <summary>A policy for each of a part's stock points, in their order.</summary>
internal sealed record NetworkPolicy(PlacePolicy[] Places)
{
    public Score Score { get; } = Places.Aggregate(default(Score), (sum, place) => sum + place.Score);

    /// <summary>Null where none has a source.</summary>
    public Choice? Choice => Choice.Of([.. Places.Select(place => place.Choice).OfType<Choice>()]);

    public RankedChoice? Ranked
    {
        get
        {
            var rank = new Rank(HasNoRoom: false, Score.Unsupplied + Score.Misses > 0, Score.CapMiss, Score.Total);
            var late = Places.SelectMany(place => place.Candidate?.Late ?? place.Model.Needs.Select(_ => 1.0));
            return Choice is { } choice ? new(choice, rank, Cost, [.. late]) : null;
        }
    }

    public IEnumerable<CandidatePolicy> Candidates => Places.Select(place => place.Candidate).OfType<CandidatePolicy>();

    private CostBreakdown Cost
    {
        get
        {
            var sum = Candidates.Aggregate(default(CostBreakdown), (all, one) => all.Plus(one.Table.Cost(one.Policy)));
            return sum with { Development = sum.Development - Candidates.Sum(one => one.Table.Supply.Development) + Score.Development };
        }
    }

    /// <summary>With one stock point at another policy from the same source. Any sites that it supplies keep theirs.</summary>
    public NetworkPolicy With(int place, Policy policy, ShadowPrices prices)
    {
        PlacePolicy[] places = [.. Places];
        void Set(int at, PolicyTable table, Policy its)
        {
            var rank = Rank.Of(table, its, places[at].Model.Facts.GoalOf(prices), prices);
            places[at] = places[at] with { Candidate = places[at].Candidate! with { Table = table, Policy = its, Rank = rank } };
        }

        Set(place, places[place].Candidate!.Table, policy);
        foreach (var table in places[place].Network?.SitesUnder(policy, Detail.Search) ?? [])
        {
            var site = Array.FindIndex(places, one => one.Model.Facts == table.Supply.Part);
            Set(site, table, places[site].Candidate!.Policy);
        }

        return new(places);
    }

    /// <summary>Each stock point's figures. The development stands with the first whose source needs the most.</summary>
    /// <param name="describe">Gives them for one alone.</param>
    public OptionPlan?[] Describe(Func<CandidatePolicy, OptionPlan> describe)
    {
        var bearer = Candidates.MaxBy(one => one.Table.Supply.Development);
        OptionPlan Of(PlacePolicy place)
        {
            var (plan, supply) = (describe(place.Candidate!), place.Candidate!.Table.Supply);
            var spared = ReferenceEquals(place.Candidate, bearer) ? 0 : supply.Development;
            return plan with
            {
                Choice = place.Choice!,
                Cost = plan.Cost with { Development = plan.Cost.Development - spared },
                LifecycleCost = plan.LifecycleCost - (spared * supply.Part.DevelopmentYears),
            };
        }

        return Array.ConvertAll(Places, place => place.Candidate is null ? null : Of(place));
    }

    /// <summary>The part's figures from those of its stock points. Service is that to its users, and not that of a depot to its sites.</summary>
    public OptionPlan? Total(OptionPlan?[] plans)
    {
        if (Choice is not { } choice)
        {
            return null;
        }

        var points = Places.Zip(plans, (place, plan) => (place.Model, Plan: plan, Units: place.Model.Facts.OwnUnitsPerYear)).ToList();
        var (supplied, first) = (plans.OfType<OptionPlan>().ToList(), plans.OfType<OptionPlan>().First());
        double ByDemand(Func<OptionPlan, double> rate) =>
            points.Sum(point => point.Units) is > 0 and var units
                ? points.Sum(point => point.Plan is null ? 0 : point.Units * rate(point.Plan)) / units
                : rate(first);
        var onHand = supplied.Sum(plan => plan.AverageOnHand);
        return new()
        {
            Choice = choice,
            FillRate = ByDemand(plan => plan.FillRate),
            OnTimeRate = ByDemand(plan => plan.OnTimeRate),
            Backorders = points
                .Where(point => point.Units > 0)
                .Sum(point => point.Plan?.Backorders * point.Units / point.Model.Facts.Demand.UnitsPerYear ?? 0),
            AverageOnHand = onHand,
            UnitCost =
                onHand > 0 && supplied.Exists(plan => plan.UnitCost != first.UnitCost)
                    ? supplied.Sum(plan => plan.StockValue) / onHand
                    : first.UnitCost,
            LeadTimeDays = first.LeadTimeDays,
            Cost = supplied.Aggregate(default(CostBreakdown), (sum, plan) => sum.Plus(plan.Cost)),
            LifecycleCost = supplied.Sum(plan => plan.LifecycleCost),
            Method = supplied.Max(plan => plan.Method),
            Obstacle = NetworkReport.AtPlaces(
                points.Select(point =>
                    (point.Model.Site, point.Plan is null && point.Units > 0 ? "It has no source." : point.Plan?.Obstacle)
                )
            ),
        };
    }
}
