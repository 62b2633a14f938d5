using SparesGrains.Core.Planning;

namespace SparesGrains.Web.Dashboard.Sites;

/// <summary>A part at each of its places, depots first.</summary>
internal sealed record StockPointTable(IReadOnlyList<PartPlan> Points);
