using SparesGrains.Contracts.Views;
using SparesGrains.Contracts.Work;
using SparesGrains.Core.Live.Work;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;
using SparesGrains.Web.Desk;

namespace SparesGrains.Web.Dashboard.Work;

internal sealed class WorkListPage : FleetPage
{
    public WorkQuery Query { get; private set; } = new();

    public Listing<WorkItem> List { get; private set; } = null!;

    public IReadOnlyList<WorkTotal> Kinds { get; private set; } = [];

    public FleetOverview Totals { get; private set; } = new();

    public async Task OnGetAsync()
    {
        var totals = Fleet.Views.OverviewAsync();
        Query = Read(WorkFilter.Of, new());
        List = await Pager.ReadAsync(Address, async (offset, limit) =>
        {
            (var page, Kinds) = await Fleet.Work.ListAsync(Query with { Offset = offset, Limit = limit });
            return page;
        });
        Totals = await totals;
    }
}
