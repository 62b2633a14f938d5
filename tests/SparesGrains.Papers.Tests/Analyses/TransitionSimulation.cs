using SparesGrains.Core.Analyses.Transitions;
using SparesGrains.Core.Demand;

namespace SparesGrains.Papers.Tests.Analyses;

/// <summary>Lives through a service life failure by failure. It takes the decisions from a policy, and no formula.</summary>
internal sealed class TransitionSimulation(TransitionProblem problem, TransitionPolicy policy, Random random)
{
    /// <summary>The cost of one life, and whether the tooling was held at the start of each year.</summary>
    public (double Cost, bool[] ToolingHeld) Live()
    {
        var (cost, held) = (0.0, new bool[problem.Years]);
        var shelf = Enumerable.Repeat((Route: Route.Conventional, Arrives: 0.0), problem.OnHand).ToList();

        // When each source is set up. Null where nobody has started on that.
        var readyAt = new Dictionary<Route, double?> { [Route.Conventional] = 0, [Route.Am] = problem.Prepared ? 0 : null };
        double Price(Route route, int year) =>
            route == Route.Am ? problem.Printed.Price * Math.Pow(year, Math.Log(1 - problem.PriceDecline, 2)) : problem.Conventional.Price;
        TransitionSource Source(Route route) => route == Route.Am ? problem.Printed : problem.Conventional;
        double SetUp(Route route, double now)
        {
            cost += readyAt[route] is null ? Source(route).SetUpCost : 0;
            return Math.Max(now, readyAt[route] ??= now + Source(route).SetUpYears);
        }

        double Buy(Route route, int units, int year, double now)
        {
            var start = SetUp(route, now);
            cost += Source(route).OrderCost + (units * Price(route, year));
            return start + Source(route).LeadYears;
        }

        for (var year = 1; year <= problem.Years; year++)
        {
            shelf = [.. shelf.OrderBy(unit => unit.Route)];
            held[year - 1] = readyAt[Route.Conventional] is not null;
            var printed = shelf.Count(unit => unit.Route == Route.Am);
            var decision = policy.At(year, new(shelf.Count - printed, printed, new(held[year - 1], readyAt[Route.Am] is not null)));
            if (decision.Move.ScrapTooling)
            {
                readyAt[Route.Conventional] = null;
                cost -= problem.SalvageRate * problem.Conventional.SetUpCost;
            }

            cost += problem.HoldingRate * shelf.Sum(unit => Price(unit.Route, year));
            cost += readyAt[Route.Conventional] is null ? 0 : problem.ToolingHoldingRate * problem.Conventional.SetUpCost;
            if (decision.Move.Prepare)
            {
                SetUp(Route.Am, year - 1);
            }

            if (decision.Move.Order is { } route)
            {
                shelf.AddRange(Enumerable.Repeat((route, Buy(route, decision.Quantity, year, year - 1)), decision.Quantity));
            }

            foreach (var now in problem.Demand[year - 1].SelectMany(Failures).Order().Select(time => year - 1 + time))
            {
                var arrives = shelf.Count > 0 ? shelf[0].Arrives : Buy(decision.Move.Emergency, 1, year, now);
                shelf.RemoveRange(0, Math.Min(1, shelf.Count));
                cost += problem.BackorderCostPerYear * Math.Max(0, arrives - now);
            }
        }

        var tooling = readyAt[Route.Conventional] is null ? 0 : problem.Conventional.SetUpCost;
        return (cost - (problem.SalvageRate * (tooling + shelf.Sum(unit => Price(unit.Route, problem.Years + 1)))), held);
    }

    /// <summary>The time within a year of each unit demanded.</summary>
    private IEnumerable<double> Failures(RequestStream stream)
    {
        for (var time = 0.0; (time -= Math.Log(1 - random.NextDouble()) / stream.RequestsPerYear) < 1;)
        {
            var units = 0;
            do
            {
                yield return time;
            } while (stream.Size.IsGeometric ? random.NextDouble() > 1 / stream.Size.Mean : ++units < stream.Size.Mean);
        }
    }
}
