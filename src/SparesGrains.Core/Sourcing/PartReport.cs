using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing.Shelves;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>All that is said of a part's choice: beside its other options and today's practice, and to its LRUs.</summary>
/// <param name="ServiceToday">Under current practice, where the catalog states its levels.</param>
internal sealed record PartReport(PartPlan Plan, PartService Service, PartService? ServiceToday)
{
    public static PartReport Of(StockPointModel part, Choice? choice, ShadowPrices prices, bool withOptions)
    {
        var chosen = choice is null ? null : part.SupplyOf(choice);
        var tables = new Dictionary<Supply, PolicyTable?>();
        PolicyTable? TableOf(Supply supply) =>
            tables.TryGetValue(supply, out var table)
                ? table
                : tables[supply] = supply.Tabulate(prices, supply == chosen ? Detail.Repairs : Detail.Part);

        var (table, policy) = chosen is null ? default : (TableOf(chosen), StockPointModel.PolicyOf(choice!));
        var plan = table is null ? null : table.Describe(policy) with { Obstacle = Obstacles.OwnTarget(table, policy) };

        // With the rest of the plan held it is the caps that bind. A need that has none falls back on its price.
        var goal = part.Facts.GoalOf(prices.Holding(plan, part.Inputs.GroupNeed));
        goal = goal with { Prices = [.. goal.Prices.Select((price, need) => goal.Caps[need] < 1 ? 0 : price)] };
        IEnumerable<OptionPlan> AtBest(IEnumerable<(Supply Supply, PolicyRange Range)> sources) =>
            sources
                .Where(source => !source.Range.IsEmpty && TableOf(source.Supply) is not null)
                .Select(source =>
                    Describe(TableOf(source.Supply)!, TableOf(source.Supply)!.BestEffort(goal, source.Range).Policy, prices, goal)
                )
                .OrderBy(option => (option.Obstacle is not null, option.AnnualCost));

        var current = part.Practice.Sources;
        var keepsPin = part.IsPinned && current.Exists(source => source.Supply == chosen);
        List<OptionPlan> options = plan is null || !withOptions ? [] : [plan];
        if (withOptions)
        {
            var others = part.Supplies.Where(supply => plan is null || supply.Option != chosen!.Option || supply.Source != chosen.Source);
            options.AddRange(
                AtBest(others.Select(supply => (supply, supply.Range)))
                    .DistinctBy(option => (option.Choice.Option, option.Choice.Source))
                    .Select(option =>
                        option.Obstacle is null && option.AnnualCost < plan?.AnnualCost && !keepsPin
                            ? option with
                            {
                                Obstacle = Obstacles.PassedOver(part, part.SupplyOf(option.Choice)!, prices),
                            }
                            : option
                    )
            );
        }

        var today = current.Count == 0 ? null : CurrentReport.Of(part, table is null ? null : (chosen!, policy), TableOf, prices, goal);
        return new(
            new PartPlan
            {
                Sku = part.Sku,
                Name = part.Facts.Part.Name,
                Site = part.Site,
                DemandPerYear = part.Facts.Demand.UnitsPerYear,
                ServiceGroup = part.Inputs.Group?.Id,
                GroupWeight = plan is null ? 0 : part.GroupWeight,
                LeastPurchaseCost = part.LeastPurchaseCost(plan),
                Plan = plan,
                Options = [.. options],
                Current = today?.Plan,
                StatesLevels = today is not null && part.Practice.StatesLevels,
                ProblemToday = today?.Problem,
                Pinned = keepsPin,
                Status = StatusOf(part, plan, today?.Plan, keepsPin),
                Stock = StockActions.Of(part, plan, today?.Plan),
                Changeover = Changeovers.Of(part.Facts, today?.Plan, plan),
                Problem = plan is null
                    ? (part.Facts.IsSuperseded ? null : part.WhyNoSource(prices))
                    : ProblemOf(part, plan, keepsPin, prices),
            },
            table is null ? part.Unsupplied() : part.ServiceOf(table, policy),
            today?.Service
        );
    }

    public static OptionPlan Describe(PolicyTable table, Policy policy, ShadowPrices prices, Goal goal) =>
        (Obstacles.NoRoom(table.Supply, prices) ?? Obstacles.OwnTarget(table, policy) ?? Obstacles.SharedTarget(table, policy, goal))
            is { } obstacle
            ? table.Describe(policy) with
            {
                Obstacle = obstacle,
            }
            : table.Describe(policy);

    public static PlanStatus StatusOf(PartModel part, OptionPlan? plan, OptionPlan? current, bool keepsPin) =>
        (plan, part.StatesPractice) switch
        {
            _ when keepsPin => PlanStatus.Pinned,
            (null, _) or (_, false) => PlanStatus.Planned,
            _ => plan.Choice == current?.Choice ? PlanStatus.Current : PlanStatus.Recommended,
        };

    public static string? ProblemOf(StockPointModel part, OptionPlan plan, bool keepsPin, ShadowPrices prices) =>
        part.IsPinned && !keepsPin ? $"Its pin cannot be kept. {WhyNotPinned(part.Practice.Sources, prices)}"
        : plan.Obstacle is { } obstacle && keepsPin ? $"It is pinned. {obstacle}"
        : plan.Obstacle;

    private static string WhyNotPinned(List<(Supply Supply, PolicyRange Range)> current, ShadowPrices prices) =>
        current.Select(source => Obstacles.NoRoom(source.Supply, prices)).OfType<string>().FirstOrDefault()
        ?? "What it is pinned to is not on offer.";
}
