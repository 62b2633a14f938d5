using SparesGrains.Contracts.Views;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.Frontiers;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Analyses;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;

namespace SparesGrains.Web.Dashboard.Groups;

/// <summary>The model of the service page, and of its section that works out the curve.</summary>
internal sealed class ServicePage(LiveAnalyses analyses) : FleetPage
{
    public FleetOverview Totals { get; private set; } = new();

    /// <summary>The one that the page is about: the fleet's, unless only others have parts.</summary>
    public string Group { get; private set; } = GroupDirectory.Fleet;

    /// <summary>Null while that group has no target.</summary>
    public GroupPlan? Plan => Totals.Groups.FirstOrDefault(group => Ids.Same(group.Group, Group));

    /// <summary>Its parts, lowest fill rate first.</summary>
    public PartQuery Query => new() { Group = Group, Sort = PartSort.GroupFillRate };

    public Listing<PartRow> Lowest { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        Totals = await Fleet.Views.OverviewAsync();
        Group = Address.Text("group") ?? (Plan is { Parts: > 0 } ? Plan : Totals.Groups.MaxBy(group => group.Parts))?.Group ?? Group;
        Lowest = await Pager.ReadAsync(
            Address,
            (offset, limit) => Fleet.Views.PartsAsync(Query with { Offset = offset, Limit = limit }),
            size: 15
        );
    }

    public async Task<Outcome<FrontierResult>> SolveAsync()
    {
        var (percent, budget) = (Address.Number("fill_rate"), Address.Number("stock_budget"));
        return percent is not (null or > 0 and < 100)
            ? new NotApplicable("The service level must lie above 0% and below 100%.")
            : (await analyses.FrontierAsync(Group, HttpContext.RequestAborted)).Result(
                percent is null ? null : Math.Round(percent.Value / 100, 6),
                percent is null ? budget : null
            );
    }
}
