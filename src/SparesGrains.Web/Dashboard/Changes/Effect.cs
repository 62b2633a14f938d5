using SparesGrains.Contracts.Previews;

namespace SparesGrains.Web.Dashboard.Changes;

/// <summary>What a what-if or an upload would do to the fleet.</summary>
internal sealed record Effect(Preview Preview);
