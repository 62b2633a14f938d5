using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Reports;

/// <summary>A plan that a planner has made current practice, with its figures of that day.</summary>
/// <param name="Stated">What the catalog said until then, for each stock point.</param>
/// <param name="From">Null where nothing was stated, or that was no longer on offer.</param>
/// <param name="Saving">Yearly. Null without <paramref name="From"/>.</param>
/// <param name="Investment">The stock to buy and the development.</param>
internal sealed record Acceptance(
    string Sku,
    DateTimeOffset Time,
    string? By,
    IReadOnlyList<StatedPolicy> Stated,
    PlanBrief? From,
    PlanBrief To,
    double? Saving,
    double Investment
)
{
    /// <summary>Whether today's practice still comes of it. If an import has put the old policy back, its saving no longer counts.</summary>
    public bool InForce { get; init; }
}
