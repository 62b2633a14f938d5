using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;

namespace SparesGrains.Web.Dashboard.Data;

internal sealed class DataPage : FleetPage
{
    private const int RecentEvents = 100;
    private const int PageSize = 10;

    public FleetStatus Status { get; private set; } = null!;

    /// <summary>Newest first.</summary>
    public IReadOnlyList<Job> Jobs { get; private set; } = [];

    public bool ShowsUnmatched => Address.Text("events") == "unmatched";

    public Listing<EventRecord> Events { get; private set; } = null!;

    public bool HasFleet { get; private set; }

    public async Task OnGetAsync()
    {
        Status = await Fleet.StatusAsync();
        HasFleet = await Fleet.Views.OverviewAsync() is not { Parts: 0, Lrus: 0, Machines: 0 };
        Jobs = await Fleet.Jobs.LatestAsync();
        Events = ShowsUnmatched
            ? await Pager.ReadAsync(
                Address,
                (offset, limit) => Fleet.Feed.UnmatchedAsync(new() { Offset = offset, Limit = limit }),
                PageSize
            )
            : Pager.Of(Address, await Fleet.Feed.RecentAsync(RecentEvents), PageSize);
    }
}
