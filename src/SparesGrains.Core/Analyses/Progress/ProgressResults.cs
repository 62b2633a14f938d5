using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Analyses.Progress;

/// <summary>What falls: the cost of AM technology, the build time, or both by the same share.</summary>
internal enum Lever
{
    Cost,
    BuildTime,
    Both,
}

/// <summary>The least fall of each lever, as a share, at which AM wins. It is 0 where AM wins today, and null where no fall will do.</summary>
internal sealed record Falls(double? Cost, double? BuildTime, double? Both);

/// <summary>How much cheaper or faster AM must get to beat conventional supply for one part.</summary>
internal sealed record PartProgress : IFinding
{
    public required string Sku { get; init; }

    public required double ConventionalAnnualCost { get; init; }

    public required IReadOnlyList<OptionProgress> Options { get; init; }

    public required string Conclusion { get; init; }
}

/// <param name="AnnualCost">Today's.</param>
internal sealed record OptionProgress(SupplyOption Option, string Source, double AnnualCost, Falls Falls);

/// <summary>What cheaper or faster AM would do for the fleet.</summary>
internal sealed record FleetProgress : IFinding
{
    /// <summary>Parts with demand that can be printed but are bought conventionally today.</summary>
    public required int Candidates { get; init; }

    /// <summary>Where the first of them is better printed, at today's queues.</summary>
    public required Falls FirstPart { get; init; }

    /// <summary>Where printing all of them costs no more than buying them all, at today's queues.</summary>
    public required Falls AllTogether { get; init; }

    /// <summary>The whole fleet planned anew at each fall, from none on.</summary>
    public required IReadOnlyList<ProgressStep> Steps { get; init; }

    public required string Conclusion { get; init; }
}

internal sealed record ProgressStep(Lever Lever, double Fall, int PrintedParts, double AnnualCost, int UnmetTargets);
