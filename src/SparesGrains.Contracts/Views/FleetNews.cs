using SparesGrains.Contracts.Feed;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Contracts.Views;

/// <summary>What has changed since the last news.</summary>
internal sealed record FleetNews(FleetStatus Status)
{
    /// <summary>The ids of the parts whose figures changed.</summary>
    public IReadOnlyList<string> Parts { get; init; } = [];

    public IReadOnlyList<string> Lrus { get; init; } = [];

    public IReadOnlyList<string> Machines { get; init; } = [];

    public IReadOnlyList<PlanChange> Changes { get; init; } = [];

    /// <summary>More changed than the lists tell, as after an import: read everything again.</summary>
    public bool Incomplete { get; init; }
}
