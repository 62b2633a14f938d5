using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;

namespace SparesGrains.Web.Dashboard.Machines;

internal sealed class MachinesPage : FleetPage
{
    public SortOrder<MachineSort> Order => new(Address, MachineSort.Utilisation, usuallyDescending: true);

    public MachineQuery Query =>
        new()
        {
            Search = Address.Text("q"),
            Sort = Order.By,
            Descending = Order.Descending,
        };

    public Listing<MachineRow> List { get; private set; } = null!;

    public async Task OnGetAsync() =>
        List = await Pager.ReadAsync(Address, (offset, limit) => Fleet.Views.MachinesAsync(Query with { Offset = offset, Limit = limit }));
}
