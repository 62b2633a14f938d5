using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Reports;

/// <summary>A part in a list.</summary>
/// <param name="Plan">Without its <see cref="PartPlan.Options"/>.</param>
internal sealed record PartRow(PartPlan Plan, Recommendation? Recommendation, int Lrus, DateTimeOffset Changed)
{
    /// <summary>The next day on which one of its quotes begins or has run out.</summary>
    public DateOnly? Due { get; init; }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<Acceptance> Accepted { get; init; } = [];

    public IReadOnlyList<PartFinding> Findings { get; init; } = [];

    public IReadOnlyList<WorkMark> Marks { get; init; } = [];

    /// <summary>The rate that its targets are about: on time where repairs need it, and else the fill rate.</summary>
    internal double? Service => Lrus > 0 ? Plan.Plan?.OnTimeRate : Plan.Plan?.FillRate;
}

/// <summary>An LRU in a list.</summary>
/// <param name="Plan">Without its repair types, and with only the worst cause of lateness.</param>
internal sealed record LruRow(Lru Inputs, LruPlan Plan, int Parts);

/// <summary>A machine in a list.</summary>
/// <param name="Plan">Without its parts.</param>
internal sealed record MachineRow(Machine Inputs, MachinePlan Plan, int Parts);

/// <summary>A service group in a list. Its figures are sums over the rows of its parts.</summary>
/// <param name="Inputs">As it is in force, with what the settings say of the fleet's group.</param>
/// <param name="Shortfall">The share of its demand not served from the shelf, when its parts were last weighed against each other.</param>
internal sealed record GroupRow(ServiceGroup Inputs, double ShortageCost, double Shortfall);
