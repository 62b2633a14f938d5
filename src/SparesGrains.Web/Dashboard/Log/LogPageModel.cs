using SparesGrains.Contracts.Audit;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;
using SparesGrains.Web.Desk;

namespace SparesGrains.Web.Dashboard.Log;

internal sealed class LogPageModel : FleetPage
{
    private const int EntriesShown = 50;

    public Listing<ListedChange> Changes { get; private set; } = null!;

    /// <summary>Its total reaches only one past this page.</summary>
    public Listing<LogEntry> Entries { get; private set; } = null!;

    public LogQuery Query { get; private set; } = new();

    public async Task OnGetAsync(CancellationToken cancellation)
    {
        Query = Read(LogRoutes.QueryOf, new());
        var changes = await Fleet.Log.ChangesAsync();
        Changes = await Pager.ReadAsync(
            Address,
            (offset, limit) => Task.FromResult(new Page<ListedChange>([.. changes.Skip(offset).Take(limit)], changes.Count)),
            8,
            "changes"
        );
        Entries = await Pager.ReadAsync(
            Address,
            async (offset, limit) =>
            {
                var found = await Fleet.Log.EntriesAsync(Query with { Offset = offset, Limit = limit }, cancellation);
                return new Page<LogEntry>([.. found.Take(limit)], offset + found.Count);
            },
            EntriesShown
        );
    }
}
