using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Web.Dashboard.Changes;

/// <summary>Changes of plan, each with its reason.</summary>
/// <param name="Nothing">What to say when there are none.</param>
internal sealed record ChangeList(IReadOnlyList<PlanChange> Changes, string Nothing)
{
    /// <summary>False on a part's own page.</summary>
    public bool NamesParts { get; init; } = true;
}
