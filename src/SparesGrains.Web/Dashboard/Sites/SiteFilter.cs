using SparesGrains.Core.Planning;

namespace SparesGrains.Web.Dashboard.Sites;

/// <summary>The choice of a site above a list. A fleet without sites has none.</summary>
internal sealed record SiteFilter(IReadOnlyList<SiteTotals> Sites, string? Chosen);
