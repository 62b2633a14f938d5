using SparesGrains.Core.Live.Work;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Work;

/// <summary>Rows of the work list, with the buttons that decide the ticked ones.</summary>
/// <param name="Filter">The query that selects all <paramref name="Total"/> rows. Null on a part's own page.</param>
internal sealed record WorkTable(IReadOnlyList<WorkItem> Items, WorkState State, string? Filter = null, int Total = 0)
{
    public static string NextLink(WorkItem item) =>
        item.Kind switch
        {
            WorkKind.Suspicious => $"/log?sku={Uri.EscapeDataString(item.Sku)}",
            WorkKind.Print => $"/candidates?search={Uri.EscapeDataString(item.Sku)}",
            WorkKind.Unsupplied => Links.Part(item.Sku) + "#offers",
            WorkKind.Doubt or WorkKind.Demand => Links.Part(item.Sku) + "#edit",
            _ => Links.Part(item.Sku),
        };
}
