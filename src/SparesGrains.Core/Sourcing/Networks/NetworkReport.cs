using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing.Shelves;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>The <see cref="PartReport"/> of a part with several stock points: one for each, and their total.</summary>
internal sealed class NetworkReport(NetworkModel part, ShadowPrices prices)
{
    /// <summary>So many of the sites' machines that the plan leaves unused are shown as options.</summary>
    private const int MostPrintersShown = 3;

    private readonly DelayedSites delayed = new(part);

    public static OptionPlan? AsOption(NetworkPolicy policy, ShadowPrices prices) =>
        policy.Total(policy.Describe(one => PartReport.Describe(one.Table, one.Policy, prices, one.Table.Supply.Part.GoalOf(prices))));

    /// <summary>The first of some stock points' sentences, with its place. Null where none has one.</summary>
    public static string? AtPlaces(IEnumerable<(string? Site, string? Sentence)> all) =>
        all.Where(one => one.Sentence is not null).ToList() is [var (site, sentence), .. var others]
            ? $"At {ChoiceWords.Place(site)}, {Phrases.Clause(sentence!)}."
                + (others.Count > 0 ? $" See also {Phrases.List([.. others.Select(one => ChoiceWords.Place(one.Site))], 3)}." : "")
            : null;

    /// <summary>What each stock point should do now under some policies of theirs.</summary>
    public static PartPlan WithActions(PartPlan plan, IEnumerable<StockPointModel> models, Func<PartPlan, OptionPlan?> policyOf)
    {
        var stocks = Transfers.Of(models.Zip(plan.Sites!, (model, site) => (model, policyOf(site), site.Current)));
        var known = stocks.OfType<StockReport>().ToList();
        int Sum(Func<StockReport, int> units) => (int)Math.Min(int.MaxValue, known.Sum(one => (long)units(one)));
        return plan with
        {
            Sites = [.. plan.Sites!.Zip(stocks, (site, stock) => site with { Stock = stock })],
            Stock =
                known.Count == 0
                    ? null
                    : new(Sum(one => one.OnHand), known.Sum(one => one.OnOrder), Sum(one => one.Reserved))
                    {
                        IsEmpty = known.Exists(one => one.IsEmpty),
                        Actions = [.. known.SelectMany(one => one.Actions).Order(StockAction.MostUrgentFirst)],
                    },
        };
    }

    public PartReport Of(Choice? choice, bool withOptions)
    {
        var policy = (choice is null ? null : part.At(choice, prices, Detail.Repairs))
            ?? new([.. part.StockPoints.Select(point => new PlacePolicy(point, null))]);
        var (plans, today) = (policy.Describe(WithOwnTarget), Today(policy));
        var currents = today?.Describe(WithOwnTarget);
        PartPlan[] sites = [.. policy.Places.Select((place, index) => Of(place, plans[index], currents?[index]))];
        var (total, current) = (policy.Total(plans), today?.Total(currents!));
        var statesLevels =
            current is not null
            && Array.TrueForAll(sites, site => site.StatesLevels || site.Current is null or { Choice.Max: 0, Cost.Total: 0 });
        var isPinned = Array.Exists(sites, site => site.Pinned) && Array.TrueForAll(sites, site => site.Pinned || site.Plan is null);
        var plan = new PartPlan
        {
            Sku = part.Sku,
            Name = sites[0].Name,
            Sites = sites,
            DemandPerYear = sites.Sum(site => site.DemandPerYear),
            ServiceGroup = sites.Select(site => site.ServiceGroup).OfType<string>().Distinct().ToList() is [var group] ? group : null,
            LeastPurchaseCost = LeastPurchaseCost(total),
            Plan = total,
            Current = current,
            StatesLevels = statesLevels,
            ProblemToday = AtPlaces(sites.Select(site => (site.Site, site.ProblemToday))),
            Pinned = isPinned,
            Status = PartReport.StatusOf(part, total, current, isPinned),
            Changeover = Changeovers.Of([.. policy.Places.Zip(sites, (place, site) => AsKnown(place.Model.Facts, site))], current, total),
            Problem = AtPlaces(sites.Select(site => (site.Site, site.Problem))),
        };
        plan = WithActions(plan, policy.Places.Select(place => place.Model), site => site.Plan);
        return new(
            withOptions && total is not null ? plan with { Options = [total, .. Options(plan)] } : plan,
            ServiceOf(policy),
            statesLevels && part.Needs.Any(need => !need.IsOfGroup) ? part.ServiceOf(NetworkFrontier.PointOf(today!)) : null
        );
    }

    /// <summary>Today's source alone says nothing of the stock.</summary>
    private static (PartFacts, OptionPlan?, OptionPlan?) AsKnown(PartFacts facts, PartPlan point) =>
        (facts, point.StatesLevels || facts.Part.OnHand is not null ? point.Current : null, point.Plan);

    private static OptionPlan WithOwnTarget(CandidatePolicy one) =>
        one.Table.Describe(one.Policy) with
        {
            Obstacle = Obstacles.OwnTarget(one.Table, one.Policy),
        };

    /// <summary>Repairs at different places are evaluated apart, and so are the parts of one.</summary>
    private PartService ServiceOf(NetworkPolicy policy)
    {
        var needed = policy.Places.Where(place => place.Model.Facts.Demand.Needs.Length > 0);
        var all = needed
            .Select(place => place.Candidate is { } one ? place.Model.ServiceOf(one.Table, one.Policy) : place.Model.Unsupplied())
            .ToList();
        return new(
            part.Sku,
            policy.Candidates.Select(one => one.Table.MethodOf(one.Policy)).DefaultIfEmpty().Max(),
            [.. all.SelectMany(one => one.Needs)],
            null,
            all.Select(one => one.Limit).OfType<string>().FirstOrDefault()
        );
    }

    private PartPlan Of(PlacePolicy place, OptionPlan? plan, OptionPlan? current)
    {
        var (model, facts) = (place.Model, place.Model.Facts);
        var keepsPin =
            model.IsPinned
            && place.Candidate is { } one
            && model.Practice.Sources.Exists(source => source.Supply.IsSameAs(one.Table.Supply));
        var statesLevels = current is not null && model.Practice.StatesLevels;
        return new()
        {
            Sku = part.Sku,
            Name = facts.Part.Name,
            Site = model.Site,
            SuppliedBy = model.Inputs.Site?.SuppliedBy,
            DemandPerYear = facts.OwnUnitsPerYear,
            ServiceGroup = facts.OwnUnitsPerYear == 0 && facts.Demand.OfSites.Length > 0 ? null : model.Inputs.Group?.Id,
            GroupWeight = plan is null ? 0 : model.GroupWeight,
            Plan = plan,
            Current = current,
            StatesLevels = statesLevels,
            ProblemToday = statesLevels ? current!.Obstacle : null,
            Pinned = keepsPin,
            Status = PartReport.StatusOf(model, plan, current, keepsPin),
            Problem = plan is null ? WhyNoSource(model) : PartReport.ProblemOf(model, plan, keepsPin, prices),
        };
    }

    /// <summary>Null for a stock point that needs none.</summary>
    private string? WhyNoSource(StockPointModel point)
    {
        var demand = point.Facts.Demand;
        if (point.Facts.IsSuperseded || (demand.UnitsPerYear == 0 && part.StockPoints.Any(other => other.Facts.Demand.UnitsPerYear > 0)))
        {
            return null;
        }

        return point.Inputs.Site?.SuppliedBy is { } depot ? $"Its depot, {depot}, has no source."
            : point.Open(prices).Count > 0 && demand.IsLumpy
                ? "Its demand in one lead time is too large for a depot with sites. Plan it in packs."
            : point.WhyNoSource(prices);
    }

    /// <summary>At today's queues. A plan that agrees with all that is known of today is that practice.</summary>
    private NetworkPolicy? Today(NetworkPolicy plan)
    {
        static bool Agrees(PlacePolicy place) =>
            !place.Model.Practice.IsStated
            || (
                place.Candidate is { } one
                && place.Model.Practice.Sources.Exists(source =>
                    source.Supply.IsSameAs(one.Table.Supply) && source.Range.Contains(one.Policy)
                )
            );
        if (!part.StatesPractice)
        {
            return null;
        }

        var queues = part
            .StockPoints.Where(point => point.Practice.Load is not null)
            .Select(point => CurrentReport.Today(point.Practice.Sources[0].Supply, prices).Machines[0]);
        var today = prices.WithoutPrices() with { Machines = [.. queues, .. prices.Machines] };
        var choice = Array.TrueForAll(plan.Places, Agrees) ? plan.Choice : part.AsToday(today, delayed)?.Choice;
        return choice is null ? null : part.At(choice, today, Detail.Part);
    }

    private double LeastPurchaseCost(OptionPlan? plan)
    {
        var costs = part.StockPoints.SelectMany(point => point.Supplies).Where(supply => supply is not FromDepot && !supply.Range.IsEmpty);
        var units = part.StockPoints.Sum(point => point.Facts.OwnUnitsPerYear);
        return plan is null
            ? 0
            : costs.Select(supply => supply.LeastUnitCost * supply.Failure.Mean * units).Append(plan.Cost.Purchase).Min();
    }

    /// <summary>Each source for all the depots that have it, with no site printing. Then the plan with one more site printing.</summary>
    private IEnumerable<OptionPlan> Options(PartPlan plan)
    {
        var (chosen, held) = (plan.Plan!.Choice, prices.Holding(plan).WithoutPrices());
        Choice Anywhere(Supply supply) => new(supply.Option, supply.Source, 0, 0);
        var depots = part.StockPoints.Take(part.SitesOf.Length);
        var forDepots = depots
            .SelectMany(depot => depot.Supplies)
            .DistinctBy(supply => (supply.Option, supply.Source))
            .Select(supply =>
                SourcesOf(point =>
                    point.Inputs.Site?.SuppliedBy is { } depot ? new(SupplyOption.FromDepot, depot, 0, 0)
                    : point.SourcesOf(Anywhere(supply)).Count > 0 ? Anywhere(supply)
                    : chosen.At(point.Site)
                )
            );
        var forSites = part
            .StockPoints.Except(depots)
            .SelectMany(site => site.Supplies.Where(supply => supply.Machine is not null && !chosen.IsPrintedOn(supply.Source)))
            .OrderByDescending(supply => supply.Part.Inputs.Site!.Transit?.Years * supply.UnitsPerYear)
            .Take(MostPrintersShown)
            .Select(supply => SourcesOf(point => point.Facts == supply.Part ? Anywhere(supply) : chosen.At(point.Site)));
        return forDepots
            .Concat(forSites)
            .Where(sources => sources is not null && !sources.SameSource(chosen))
            .Select(sources => part.BestFrom(sources!, held, delayed)?.Choice)
            .OfType<Choice>()
            .Select(choice => part.Evaluate(choice, held))
            .OfType<OptionPlan>()
            .Select(option =>
                option.Obstacle is null && option.AnnualCost < plan.Plan.AnnualCost
                    ? option with
                    {
                        Obstacle = PassedOver(option.Choice),
                    }
                    : option
            )
            .OrderBy(option => (option.Obstacle is not null, option.AnnualCost));
    }

    private Choice? SourcesOf(Func<StockPointModel, Choice?> sourceOf) =>
        Choice.Of([
            .. part.StockPoints.Select(point => sourceOf(point) is { } source ? source with { Site = point.Site } : null).OfType<Choice>(),
        ]);

    private string? PassedOver(Choice choice) =>
        AtPlaces(
            part.StockPoints.Select(point =>
                (
                    point.Site,
                    point.IsPinned ? "It is pinned."
                    : choice.At(point.Site) is { } own && point.SupplyOf(own) is { } supply ? Obstacles.PassedOver(point, supply, prices)
                    : null
                )
            )
        );
}
