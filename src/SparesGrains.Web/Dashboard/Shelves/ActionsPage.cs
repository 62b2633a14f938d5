using SparesGrains.Contracts.Views;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;
using SparesGrains.Web.Dashboard.Sites;
using SparesGrains.Web.Fleet;

namespace SparesGrains.Web.Dashboard.Shelves;

internal sealed class ActionsPage : FleetPage
{
    public ActionQuery Query =>
        new()
        {
            Search = Address.Text("q"),
            Kind = Address.Choice<ActionKind>("action"),
            Site = Address.Text("site"),
        };

    public ShelfTotals Totals { get; private set; } = ShelfTotals.None;

    public Listing<StockAction> List { get; private set; } = null!;

    public SiteFilter Sites { get; private set; } = null!;

    public string ExportUrl =>
        $"{Links.Api}/actions.csv"
        + QueryString
            .Create(Given(FleetRoutes.Action, FleetRoutes.Site).Select(pair => KeyValuePair.Create(pair.Name, pair.Value)))
            .Add("search", Query.Search ?? "");

    public async Task OnGetAsync()
    {
        var totals = Fleet.Views.OverviewAsync();
        List = await Pager.ReadAsync(Address, (offset, limit) => Fleet.Views.ActionsAsync(Query with { Offset = offset, Limit = limit }));
        (Totals, Sites) = ((await totals).Shelves, new((await totals).Sites, Query.Site));
    }
}
