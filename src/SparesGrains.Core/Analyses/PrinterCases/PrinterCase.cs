namespace SparesGrains.Core.Analyses.PrinterCases;

/// <summary>Whether a machine pays: the fleet planned with and without it, with every machine at its whole fixed cost.</summary>
internal sealed record PrinterCase : IFinding
{
    public required string Machine { get; init; }

    /// <summary>Its depreciation, maintenance and labour, a year.</summary>
    public required double FixedCost { get; init; }

    /// <summary>What the fleet costs a year less with it than without, after that fixed cost.</summary>
    public required double Gain { get; init; }

    /// <summary>Until the saving, less maintenance and labour, has earned back the purchase price. Null where it never does.</summary>
    public required double? PaybackYears { get; init; }

    public required IReadOnlyList<PrinterPlan> Plans { get; init; }

    /// <summary>Those that it would print, the heaviest load first.</summary>
    public required IReadOnlyList<PrintedPart> Parts { get; init; }

    public required IReadOnlyList<string> Caveats { get; init; }

    public required string Conclusion { get; init; }
}

internal enum PrinterSetup
{
    Without,
    With,

    /// <summary>As the usual plan has it, which charges each build the machines' hourly rates.</summary>
    AtHourlyRates,
    SecondMachine,
    OverflowOn,
    OverflowOff,
}

/// <param name="AnnualCost">The whole fleet's, with the fixed costs of all its machines.</param>
/// <param name="Gain">Against the fleet without the machine.</param>
/// <param name="PrintedParts">On the machine, and on its twin.</param>
/// <param name="Utilisation">Of the machine, or the mean of the two.</param>
/// <param name="UnmetTargets">A plan that misses more of them is not cheaper on equal terms.</param>
/// <param name="Noise">By how much another search might find a cheaper plan by luck. It is 0 for a proved optimum.</param>
internal sealed record PrinterPlan(
    PrinterSetup Setup,
    double AnnualCost,
    double Gain,
    int PrintedParts,
    double? Utilisation,
    int UnmetTargets,
    double Noise
);

/// <param name="Instead">Its source without the machine. Null where it has none.</param>
/// <param name="Saving">On its own yearly cost, before the machine's fixed cost.</param>
internal sealed record PrintedPart(string Sku, string? Name, double HoursPerYear, string? Instead, double? Saving);
