namespace SparesGrains.Core.Analyses.Transitions;

/// <summary>How a year is likely to go under the best policy.</summary>
/// <param name="ToolingHeld">The chance that the tooling is there at the start of the year.</param>
/// <param name="AmPrepared">The chance that AM is qualified once the year's opening decision is taken.</param>
/// <param name="OrderPlaced">The chance of a regular order.</param>
/// <param name="OrdersToAm">The chance that a regular order, if one is placed, goes to AM. Null where none ever is.</param>
/// <param name="EmergenciesToAm">The chance that AM is the source for a stock-out.</param>
/// <param name="ExpectedStock">At the start of the year.</param>
internal sealed record TransitionYear(
    int Year,
    double Demand,
    double AmPrice,
    double ToolingHeld,
    double AmPrepared,
    double OrderPlaced,
    double? OrdersToAm,
    double EmergenciesToAm,
    double ExpectedStock,
    double ExpectedCost
);

/// <summary>The best policy for a problem, and what comes of following it.</summary>
internal sealed class TransitionPolicy
{
    /// <summary>Shelves that are less likely than this do not count as reached.</summary>
    private const double Negligible = 1e-12;

    private readonly ShelfTable<Decision>[] decisions;
    private readonly List<TransitionYear> years = [];
    private int highestStock;

    /// <param name="onHand">The units at hand that demand could ever reach. The rest only lie there until the horizon.</param>
    public TransitionPolicy(TransitionProblem problem, int bound, int onHand)
    {
        var costs = new List<YearCosts>();
        for (var year = 1; year <= problem.Years; year++)
        {
            costs.Add(new(problem, year, bound, costs.LastOrDefault()));
        }

        (Bound, Start) = (bound, new(onHand, 0, new(Tooling: true, problem.Prepared && problem.MayPrint)));
        decisions = BackwardInduction.Solve(problem, costs, bound);

        var surplus = problem.OnHand - onHand;
        var shelves = new Dictionary<Shelf, double> { [Start] = 1 };
        foreach (var year in costs)
        {
            shelves = Follow(year, shelves, surplus);
        }

        foreach (var (shelf, chance) in shelves)
        {
            var all = shelf with { Conventional = shelf.Conventional + surplus };
            Cost = Cost.Plus(BackwardInduction.Leftover(problem, all, problem.PrintedPrice(problem.Years + 1)), chance);
        }
    }

    public int Bound { get; }

    public Shelf Start { get; }

    public TransitionCost Cost { get; private set; }

    public IReadOnlyList<TransitionYear> Years => years;

    /// <summary>
    /// The best policy, with the stock bound widened until no order comes near it.
    /// Null where that takes more stock than the programme can handle.
    /// </summary>
    public static TransitionPolicy? Find(TransitionProblem problem, CancellationToken cancellation = default)
    {
        var bounds = new StockBounds(problem);
        for (var bound = bounds.First; bound <= bounds.Affordable; bound = Math.Min(bounds.Lifetime, bound + 2 + (bound / 2)))
        {
            cancellation.ThrowIfCancellationRequested();
            var policy = new TransitionPolicy(problem, (int)bound, bounds.OnHand);
            if (bound >= bounds.Lifetime || policy.highestStock + bounds.Step <= bound)
            {
                return policy;
            }
        }

        return null;
    }

    public Decision At(int year, Shelf shelf) => decisions[year - 1][shelf];

    /// <summary>Records the next year, and gives the chance of each shelf after it.</summary>
    private Dictionary<Shelf, double> Follow(YearCosts costs, Dictionary<Shelf, double> shelves, int surplus)
    {
        var (year, after, cost) = (years.Count + 1, new Dictionary<Shelf, double>(), costs.Holding(surplus, 0));
        double tooling = 0,
            prepared = 0,
            orders = 0,
            amOrders = 0,
            amEmergencies = 0,
            stock = surplus;
        foreach (var (shelf, chance) in shelves)
        {
            var decision = At(year, shelf);
            var (move, covered) = (decision.Move, shelf.Units + decision.Quantity);
            cost = cost.Plus(costs.Holding(shelf.Conventional, shelf.Printed), chance)
                .Plus(costs.Opening(move), chance)
                .Plus(costs.Emergencies(move, covered), chance);
            if (move.Order is { } route)
            {
                cost = cost.Plus(costs.Order(route, move.From.Has(route), shelf.Units, decision.Quantity), chance);
                orders += chance;
                amOrders += route == Route.Am ? chance : 0;
                highestStock = chance > Negligible ? Math.Max(highestStock, covered) : highestStock;
            }

            tooling += shelf.Ready.Tooling ? chance : 0;
            prepared += move.To.Prepared ? chance : 0;
            amEmergencies += move.Emergency == Route.Am ? chance : 0;
            stock += chance * shelf.Units;
            for (var demand = 0; demand <= covered + 1; demand++)
            {
                var step = demand > covered ? costs.Demand.Exceeds(covered) : costs.Demand.Probabilities[demand];
                var next = shelf.After(move, decision.Quantity, demand);
                after[next] = after.GetValueOrDefault(next) + (chance * step);
            }
        }

        Cost = Cost.Plus(cost);
        years.Add(
            new(
                year,
                costs.Demand.Mean,
                costs.Source(Route.Am).Price,
                Math.Min(1, tooling),
                Math.Min(1, prepared),
                Math.Min(1, orders),
                orders > Negligible ? amOrders / orders : null,
                Math.Min(1, amEmergencies),
                stock,
                cost.Total
            )
        );
        return after;
    }
}
