using SparesGrains.Contracts.Jobs;

namespace SparesGrains.Web.Dashboard.Data;

/// <summary>The latest imports and reoptimisations.</summary>
internal sealed record JobList(IReadOnlyList<Job> Jobs, bool HasFleet);
