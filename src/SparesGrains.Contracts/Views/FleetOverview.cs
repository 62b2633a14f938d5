using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Views;

/// <summary>The fleet in figures. Ask the lists for the LRUs at risk, the machines and the open decisions.</summary>
internal sealed record FleetOverview
{
    public Settings Settings { get; init; } = new();

    public int Parts { get; init; }

    public int Lrus { get; init; }

    public int Machines { get; init; }

    public double AnnualCost => Cost.Total;

    public CostBreakdown Cost { get; init; }

    public double StockValue { get; init; }

    /// <summary>The yearly demand of the parts that have a plan.</summary>
    public double Units { get; init; }

    public double UnitsFromShelf { get; init; }

    /// <summary>Yearly, against current practice, over the <see cref="PartsWithCurrentPractice"/>.</summary>
    public double Saving { get; init; }

    public int PartsWithCurrentPractice { get; init; }

    public int OpenRecommendations { get; init; }

    /// <summary>Yearly, if all open recommendations were accepted.</summary>
    public double OpenSaving { get; init; }

    public int PartsWithProblems { get; init; }

    /// <summary>Those that the plan buys more than once a week, as it does where orders cost nothing.</summary>
    public int PartsOrderedWeekly { get; init; }

    public int LrusOffTarget { get; init; }

    public int MachinesOverloaded { get; init; }

    public int UnmetTargets => PartsWithProblems + LrusOffTarget + MachinesOverloaded + Groups.Count(group => !group.Met);

    /// <summary>The service groups, by name.</summary>
    public IReadOnlyList<GroupPlan> Groups { get; init; } = [];

    /// <summary>Depots first. Empty where no part names a site.</summary>
    public IReadOnlyList<SiteTotals> Sites { get; init; } = [];

    /// <summary>The fleet as it is run today, beside the plan.</summary>
    public PracticeTotals CurrentPractice { get; init; } = new();

    public ShelfTotals Shelves { get; init; } = ShelfTotals.None;

    /// <summary>To get from today to the plan.</summary>
    public InvestmentTotals Investment { get; init; } = InvestmentTotals.None;

    /// <summary>The accepted plans that are still in force.</summary>
    public int AcceptedChanges { get; init; }

    /// <summary>Theirs, yearly, as it stood when each was accepted.</summary>
    public double AcceptedSaving { get; init; }

    public double AcceptedInvestment { get; init; }

    /// <summary>The options in use.</summary>
    public IReadOnlyList<OptionShare> Mix { get; init; } = [];

    /// <summary>The latest changes of plan that events or the calendar caused, newest first.</summary>
    public IReadOnlyList<PlanChange> LatestChanges { get; init; } = [];
}

internal sealed record OptionShare(SupplyOption Option, int Parts, double AnnualCost, double StockValue);
