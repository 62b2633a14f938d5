using MathNet.Numerics.Distributions;
using SparesGrains.Core.Analyses.Transitions;

namespace SparesGrains.Papers.Tests.Analyses;

/// <summary>Knofius' equations 1 to 14 written out term by term, for single-unit demand, with every action tried.</summary>
internal sealed class PlainRecursion(TransitionProblem problem, int bound)
{
    private readonly Dictionary<(int, int, int, bool, bool), double> known = [];

    public double Value(int year, int moulded, int printed, bool tooling, bool prepared)
    {
        var (cm, amPrice) = (problem.Conventional, problem.Printed.Price * Math.Pow(year, Math.Log(1 - problem.PriceDecline, 2)));
        var worth = (moulded * cm.Price) + (printed * amPrice);
        if (year > problem.Years)
        {
            return -problem.SalvageRate * (worth + (tooling ? cm.SetUpCost : 0));
        }

        if (known.TryGetValue((year, moulded, printed, tooling, prepared), out var best))
        {
            return best;
        }

        var (rate, stock, am) = (problem.Demand[year - 1][0].RequestsPerYear, moulded + printed, problem.Printed with { Price = amPrice });
        var actions =
            from order in Enumerable.Range(0, bound - stock + 1)
            from approach in Enumerable.Range(0, 3)
            from scrap in new[] { false, tooling }.Distinct()
            from prepare in new[] { false, !prepared }.Distinct()
            where order == 0 || (approach == 1 ? (prepared || prepare) && am.Allows(order) : !scrap && cm.Allows(order))
            select (order, approach, scrap, prepare);
        return known[(year, moulded, printed, tooling, prepared)] =
            (problem.HoldingRate * worth)
            + actions.Min(action =>
            {
                var (order, approach, scrap, prepare) = action;
                var (regular, rush) = (approach == 1 ? am : cm, approach == 0 ? cm : am);
                var (hasTooling, isPrepared) = ((tooling && !scrap) || (order > 0 && approach != 1), prepared || prepare);
                var cost =
                    (
                        tooling ? cm.SetUpCost * (scrap ? -problem.SalvageRate : problem.ToolingHoldingRate)
                        : hasTooling ? cm.SetUpCost
                        : 0
                    )
                    + (prepare ? am.SetUpCost : 0)
                    + (order * regular.Price)
                    + (order > 0 ? regular.OrderCost : 0);
                var delivery = regular.LeadYears + ((approach == 1 ? prepared : tooling) ? 0 : regular.SetUpYears);
                var downtime = Waiting(rate, delivery, stock, stock + order);
                var (rushReady, rushWasReady) = approach == 0 ? (hasTooling, tooling) : (isPrepared, prepared);
                downtime += rushReady && !rushWasReady ? Waiting(rate, rush.SetUpYears, stock + order, 25) : 0;
                for (var demand = 0; demand < 25; demand++)
                {
                    var (chance, lack) = (Poisson.PMF(rate, demand), demand - stock - order);
                    if (lack > 0)
                    {
                        downtime +=
                            chance * ((lack * rush.LeadYears) + (rushReady ? 0 : rush.SetUpYears * (1 + (rate * rush.SetUpYears / 2))));
                        cost +=
                            chance
                            * (
                                (lack * (rush.Price + rush.OrderCost))
                                + (rushReady ? 0 : rush.SetUpCost)
                                + Value(year + 1, 0, 0, hasTooling || approach == 0, isPrepared || approach != 0)
                            );
                        continue;
                    }

                    var left =
                        approach == 1 ? Math.Max(0, moulded - demand)
                        : demand <= moulded ? moulded + order - demand
                        : Math.Min(order, -lack);
                    cost += chance * Value(year + 1, left, -lack - left, hasTooling, isPrepared);
                }

                return cost + (problem.BackorderCostPerYear * downtime);
            });
    }

    /// <summary>Of d failures spread over a window, the k-th waits for (d + 1 - k) / (d + 1) of it.</summary>
    private static double Waiting(double rate, double years, int after, int upTo)
    {
        var sum = 0.0;
        for (var demand = after + 1; demand < 25; demand++)
        {
            var chance = Poisson.PMF(rate * years, demand);
            for (var unit = after + 1; unit <= Math.Min(demand, upTo); unit++)
            {
                sum += chance * years * (demand + 1 - unit) / (demand + 1);
            }
        }

        return sum;
    }
}
