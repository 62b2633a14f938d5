using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Analyses.BreakEvens;

/// <summary>How far each input can move, one at a time, before the decision for a part changes.</summary>
internal sealed record BreakEvenResult : IFinding
{
    public required string Sku { get; init; }

    public required Choice Decision { get; init; }

    public required IReadOnlyList<BreakEven> BreakEvens { get; init; }

    /// <summary>Approximate where the part shares repairs or a machine with parts that were not planned anew.</summary>
    public required Method Method { get; init; }

    /// <summary>What was held and what moved along, in sentences.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public required string Conclusion { get; init; }
}

internal enum BreakEvenInput
{
    AmPrice,
    DevelopmentCost,
    AmLeadTimeDays,
    BuildHours,
    DemandPerYear,
    ConventionalPrice,
    ConventionalLeadTimeDays,
}

/// <param name="Label">The input as a planner calls it, such as "AM price".</param>
/// <param name="Source">The supplier or machine whose input it is. Null for demand.</param>
/// <param name="SearchedUpTo">A range without a high end stands at least this far.</param>
/// <param name="PoliciesHeld">The option and source stand, with every option's reorder point and quantity as they are today.</param>
/// <param name="Reoptimised">The option and source stand, with the stock chosen anew.</param>
/// <param name="SameProcess">A printed part stays printed, or a conventional one conventional, with the stock chosen anew.</param>
internal sealed record BreakEven(
    BreakEvenInput Input,
    string Label,
    string? Source,
    double Current,
    double SearchedUpTo,
    StandingRange PoliciesHeld,
    StandingRange Reoptimised,
    StandingRange SameProcess
);

/// <summary>An end is null where the decision stands all the way: down to 0, or up to where the search stopped.</summary>
internal sealed record StandingRange(RangeEnd? Low, RangeEnd? High);

/// <param name="Value">The last value at which the decision stands.</param>
/// <param name="Winner">What wins beyond it. Null where a target breaks instead.</param>
/// <param name="Cause">The same in a few words, such as "conventional from OEM wins".</param>
internal sealed record RangeEnd(double Value, Choice? Winner, string Cause);
