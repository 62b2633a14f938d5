using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Work;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;
using SparesGrains.Web.Fleet;

namespace SparesGrains.Web.Dashboard.Parts;

/// <summary>An LRU's demand for a part.</summary>
internal sealed record UseByLru(IReadOnlyList<PartUse> Uses)
{
    public double UnitsPerYear => Uses.Sum(use => use.RequestsPerYear * use.Need.Quantity);
}

internal sealed class PartPage : FleetPage
{
    private string stamp = "";

    public PartView? Part { get; private set; }

    /// <summary>At all its sites together. Null where none is recorded.</summary>
    public DemandHistory? Demand =>
        Part!
            .SiteHistory.Prepend(Part.Demand)
            .Where(one => one?.Quantities.Count > 0)
            .Aggregate((DemandHistory?)null, (sum, one) => sum?.Plus(one!) ?? one);

    /// <summary>The heaviest user first.</summary>
    public Listing<UseByLru> Lrus { get; private set; } = null!;

    /// <summary>Its open rows of the work list that have no section of their own.</summary>
    public IReadOnlyList<WorkItem> Work { get; private set; } = [];

    public async Task OnGetAsync()
    {
        if ((Part = Found(await Fleet.Views.PartAsync(Id))) is not null)
        {
            stamp = Stamp.Of(Part);
            Part = await Fleet.WithPartnersAsync(Part, HttpContext.RequestAborted);
            Work = (await Fleet.Work.OfPartsAsync([Id])).FindAll(item =>
                item is { State: WorkState.Open, Kind: WorkKind.Suspicious or WorkKind.Held or WorkKind.Doubt or WorkKind.Demand }
            );
            var uses = Part.Inputs.Uses.GroupBy(use => use.Lru, Ids.Comparer).Select(lru => new UseByLru([.. lru]));
            Lrus = Pager.Of(Address, [.. uses.OrderByDescending(use => use.UnitsPerYear)], 10);
        }
    }

    /// <summary>The address of a section that takes longer than the rest of the page.</summary>
    public string Section(string name, string query = "") => $"/sections{Links.Part(Id)}/{name}{query}{stamp}";
}
