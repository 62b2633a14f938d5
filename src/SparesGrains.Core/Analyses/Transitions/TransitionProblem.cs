using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Analyses.Transitions;

/// <summary>Conventional or printed supply. Its set-up is making the tooling, or qualifying the printed version.</summary>
internal sealed record TransitionSource(string Name, double Price, double LeadYears, double SetUpCost, double SetUpYears)
{
    public double OrderCost { get; init; }

    public int LeastOrder { get; init; } = 1;

    public int OrderMultiple { get; init; } = 1;

    /// <summary>False where units may only be bought for demand that is already waiting.</summary>
    public bool MayStock { get; init; } = true;

    public bool Allows(int quantity) => MayStock && quantity >= LeastOrder && quantity % OrderMultiple == 0;
}

/// <summary>The unit-years that demand waits for a regular order, which arrives at the end of the window.</summary>
internal delegate double DeliveryWait(DemandWindow window, int stock, int order);

/// <summary>The inputs of Knofius' programme (2019, Table 1). A period is a year. It starts with the tooling held.</summary>
internal sealed record TransitionProblem
{
    public required TransitionSource Conventional { get; init; }

    /// <summary>At its price in year 1.</summary>
    public required TransitionSource Printed { get; init; }

    /// <summary>The share by which the printed price falls each time the years double (cf).</summary>
    public double PriceDecline { get; init; }

    /// <summary>The requests of each year up to the horizon.</summary>
    public required IReadOnlyList<IReadOnlyList<RequestStream>> Demand { get; init; }

    public required double BackorderCostPerYear { get; init; }

    public required double HoldingRate { get; init; }

    public required double ToolingHoldingRate { get; init; }

    /// <summary>For parts and tooling alike.</summary>
    public double SalvageRate { get; init; }

    public int OnHand { get; init; }

    public bool Prepared { get; init; }

    /// <summary>False gives the cost of staying with conventional supply.</summary>
    public bool MayPrint { get; init; } = true;

    /// <summary>The order's units wait even when demand runs past them, so it saves all the waiting that they cover.</summary>
    public DeliveryWait DeliveryWait { get; init; } =
        (window, stock, order) => window.UnitYearsShort(stock) - window.UnitYearsShort(stock + order);

    public int Years => Demand.Count;

    /// <summary>The experience curve of appendix A.1. The coming year is 1.</summary>
    public double PrintedPrice(int year) => Printed.Price * Math.Pow(1 - PriceDecline, Math.Log2(year));
}
