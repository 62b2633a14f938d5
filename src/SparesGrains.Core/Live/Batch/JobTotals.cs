using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Batch;

/// <summary>What a job has found for some of its nodes. Totals of any pieces of a fleet add up.</summary>
internal sealed record JobTotals
{
    public int Parts { get; init; }

    /// <summary>Parts whose choice is not that of the plan in force.</summary>
    public int Changed { get; init; }

    public double AnnualCost { get; init; }

    public double LeastPurchaseCost { get; init; }

    public int UnmetTargets { get; init; }

    public IReadOnlyList<GroupTotals> Groups { get; init; } = [];

    /// <summary>Of the blocks of more than one part.</summary>
    public IReadOnlyList<BlockOutcome> Outcomes { get; init; } = [];

    /// <summary>By service group.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> ShortageCosts { get; init; } = [];

    public static JobTotals Of(PartNode part, Choice? present) =>
        new()
        {
            Parts = 1,
            Changed = part.Choice == present ? 0 : 1,
            AnnualCost = part.Plan.Plan?.AnnualCost ?? 0,
            LeastPurchaseCost = part.Plan.LeastPurchaseCost,
            UnmetTargets = part.MissesTarget ? 1 : 0,
            Groups = part.Plan.ServiceGroup is null ? [] : GroupTotals.Of([part.Plan]),
        };

    public static JobTotals Sum(IReadOnlyList<JobTotals> pieces) =>
        new()
        {
            Parts = pieces.Sum(piece => piece.Parts),
            Changed = pieces.Sum(piece => piece.Changed),
            AnnualCost = pieces.Sum(piece => piece.AnnualCost),
            LeastPurchaseCost = pieces.Sum(piece => piece.LeastPurchaseCost),
            UnmetTargets = pieces.Sum(piece => piece.UnmetTargets),
            Groups = GroupTotals.Sum(pieces.SelectMany(piece => piece.Groups)),
            Outcomes = [.. pieces.SelectMany(piece => piece.Outcomes)],
            ShortageCosts = [.. pieces.SelectMany(piece => piece.ShortageCosts)],
        };
}
