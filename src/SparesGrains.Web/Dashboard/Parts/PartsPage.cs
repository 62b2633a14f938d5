using SparesGrains.Contracts.Views;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;
using SparesGrains.Web.Dashboard.Sites;

namespace SparesGrains.Web.Dashboard.Parts;

internal sealed class PartsPage : FleetPage
{
    public static IReadOnlyList<(PartFilter Filter, string Label)> Filters { get; } =
    [
        (PartFilter.Open, "To decide"),
        (PartFilter.Problem, "Missing a target"),
        (PartFilter.ProblemToday, "Missing a target today"),
        (PartFilter.EmptyShelf, "Empty shelf"),
        (PartFilter.Pinned, "Pinned"),
        (PartFilter.Dismissed, "Dismissed"),
    ];

    public SortOrder<PartSort> Order => new(Address, PartSort.AnnualCost, usuallyDescending: true);

    public PartQuery Query =>
        new()
        {
            Search = Address.Text("q"),
            Option = Address.Choice<SupplyOption>("option"),
            Site = Address.Text("site"),
            Filter = Address.Choice<PartFilter>("show") ?? PartFilter.All,
            Sort = Order.By,
            Descending = Order.Descending,
        };

    public bool IsFiltered => Query is not { Search: null, Option: null, Site: null, Filter: PartFilter.All };

    /// <summary>The API's table of all that the list holds, in its order.</summary>
    public string ExportLink =>
        $"{Links.Api}/{(Query.Site is null ? "plan" : "site_plan")}.csv"
        + QueryString.Create(
            new Dictionary<string, string?>
            {
                ["search"] = Query.Search,
                ["option"] = Query.Option?.ToName(),
                ["site"] = Query.Site,
                ["filter"] = Query.Filter.ToName(),
                ["sort"] = Query.Sort.ToName(),
                ["descending"] = Query.Descending ? "true" : null,
            }.Where(pair => pair.Value is not null)
        );

    public Listing<PartRow> List { get; private set; } = null!;

    public SiteFilter Sites { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        var totals = Fleet.Views.OverviewAsync();
        List = await Pager.ReadAsync(Address, (offset, limit) => Fleet.Views.PartsAsync(Query with { Offset = offset, Limit = limit }));
        Sites = new((await totals).Sites, Query.Site);
    }
}
