using SparesGrains.Core.Analyses.Transitions;
using SparesGrains.Core.Demand;

namespace SparesGrains.Papers.Knofius;

/// <summary>The case and the experiment of Knofius, van der Heijden and Zijm (2019), and the paper's equation 11.</summary>
internal static class KnofiusModel
{
    private const double FailuresPerSystem = 0.01;

    /// <summary>Table 2.</summary>
    public static TransitionProblem RadarCover { get; } =
        new()
        {
            Conventional = new("Moulder", 5768, 196 / 365.0, 5900, 65 / 365.0),
            Printed = new("Print bureau", 13_300, 14 / 365.0, 10_000, 28 / 365.0),
            PriceDecline = 0.15,
            Demand = Demand(30, 60, null),
            BackorderCostPerYear = 43_800,
            HoldingRate = 0.1,
            ToolingHoldingRate = 0.1,
            SalvageRate = 0.1,
            OnHand = 1,
        };

    /// <summary>The full factorial design of Table 3.</summary>
    public static IReadOnlyList<Instance> Instances { get; } =
    [
        .. from years in new[] { 10, 20 }
        from systems in new[] { 50, 150, 300 }
        from decline in new int?[] { 2, 7, null }
        from backorder in new[] { 36_500, 365_000, 1_825_000 }
        from conventionalDays in new[] { 60, 180 }
        from printedDays in new[] { 5, 15 }
        from holding in new[] { 0.1, 0.15 }
        from price in new[] { 6000, 10_000, 14_000 }
        from priceDecline in new[] { 0.1, 0.15, 0.2 }
        select new Instance(years, systems, decline, backorder, conventionalDays, printedDays, holding, price, priceDecline),
    ];

    /// <summary>The same problem with equation 11 as printed.</summary>
    public static TransitionProblem AsPrinted(this TransitionProblem problem) => problem with { DeliveryWait = Equation11 };

    public static (double ConventionalOnly, TransitionPolicy WithAm) Solve(TransitionProblem problem) =>
        (TransitionPolicy.Find(problem with { MayPrint = false })!.Cost.Total, TransitionPolicy.Find(problem)!);

    /// <summary>
    /// The sum of equation 14, without its terms for demand d above stock plus order. Those are taken off in closed form, from
    /// (d - r)(d - r + 1) / (d + 1) = (d + 1) - (2r + 1) + r(r + 1) / (d + 1) and the tails of the Poisson distribution.
    /// </summary>
    private static double Equation11(DemandWindow window, int stock, int order)
    {
        if (window.Mean == 0)
        {
            return 0;
        }

        var covered = stock + order;
        var dropped =
            (window.Mean * window.Exceeds(covered - 1))
            - (2 * stock * window.Exceeds(covered))
            + (stock * (stock + 1) * window.Exceeds(covered + 1) / window.Mean);
        return window.UnitYearsShort(stock) - (dropped * window.Years / 2);
    }

    /// <summary>A fleet that stays, or shrinks to nothing along a curve of the given power (section 4.2.1).</summary>
    private static IReadOnlyList<RequestStream>[] Demand(int years, int systems, int? power) =>
        [
            .. Enumerable
                .Range(1, years)
                .Select(year =>
                    power is null ? systems : Math.Ceiling((systems * (1 - Math.Pow((double)year / years, power.Value))) - 1e-9)
                )
                .Select(installed => new[] { new RequestStream(Math.Max(0, installed) * FailuresPerSystem, RequestSize.One) }),
        ];

    internal sealed record Instance(
        int Years,
        int Systems,
        int? Decline,
        int BackorderCost,
        int ConventionalDays,
        int PrintedDays,
        double HoldingRate,
        int Price,
        double PriceDecline
    )
    {
        /// <summary>As the text has it: the tooling's holding rate stays that of the case.</summary>
        public TransitionProblem Problem() =>
            RadarCover with
            {
                Conventional = RadarCover.Conventional with { LeadYears = ConventionalDays / 365.0 },
                Printed = RadarCover.Printed with { Price = Price, LeadYears = PrintedDays / 365.0 },
                PriceDecline = PriceDecline,
                Demand = Demand(Years, Systems, Decline),
                BackorderCostPerYear = BackorderCost,
                HoldingRate = HoldingRate,
            };
    }
}
