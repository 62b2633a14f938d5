using SparesGrains.Contracts.Jobs;

namespace SparesGrains.Web.Dashboard.Editing;

/// <summary>How the job stands that the last save started.</summary>
internal sealed record EditJob(Job? Job);
