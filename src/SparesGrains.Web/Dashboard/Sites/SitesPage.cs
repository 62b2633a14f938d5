using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Dashboard.Editing;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Sites;

internal sealed class SitesPage : FleetPage
{
    public IReadOnlyList<SiteTotals> Totals { get; private set; } = [];

    /// <summary>Those that the catalog describes, and then the depots that only its other tables name.</summary>
    public IReadOnlyList<Site> Sites { get; private set; } = [];

    /// <summary>The latest job, which a save starts.</summary>
    public Job? Job { get; private set; }

    public async Task OnGetAsync()
    {
        Totals = (await Fleet.Views.OverviewAsync()).Sites;
        var inUse = Totals.Select(total => total.Site).OfType<string>().Select(site => new Site { Id = site });
        Sites = [.. (await Fleet.Views.CommonAsync()).Sites.UnionBy(inUse, site => site.Id, Ids.Comparer)];
        Job = await Fleet.Jobs.LatestAsync() is [var latest, ..] ? latest : null;
    }

    /// <param name="site">Null for a new one.</param>
    public EditForm FormOf(Site? site) => EditForm.OfKeyedRow(Tables.Sites, "sites", site?.Id, site) with { Currency = Settings.Currency };
}
