using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;

namespace SparesGrains.Web.Dashboard.Lrus;

/// <param name="Cause">Null for a part that is never late.</param>
/// <param name="SharedWith">The other LRUs that use it.</param>
internal sealed record LruPart(PartPlan Plan, LateCause? Cause, IReadOnlyList<string> SharedWith);

internal sealed class LruPage : FleetPage
{
    public LruView? Lru { get; private set; }

    /// <summary>The worst cause of lateness first.</summary>
    public Listing<LruPart> Parts { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        if ((Lru = Found(await Fleet.Views.LruAsync(Id))) is null)
        {
            return;
        }

        var causes = Lru.Plan.Causes.ToDictionary(cause => cause.Sku, Ids.Comparer);
        var (rows, pager) = Pager.Of(Address, [.. Lru.Parts.OrderByDescending(row => causes.GetValueOrDefault(row.Plan.Sku)?.Share)], 25);
        Parts = new(
            await rows.MapAsync(async row => new LruPart(row.Plan, causes.GetValueOrDefault(row.Plan.Sku), await OthersAsync(row))),
            pager
        );
    }

    private async Task<IReadOnlyList<string>> OthersAsync(PartRow row) =>
        row.Lrus > 1 && await Fleet.Views.PartAsync(row.Plan.Sku) is { } part
            ? [.. part.Inputs.Uses.Select(use => use.Lru).Distinct(Ids.Comparer).Where(lru => !Ids.Same(lru, Id))]
            : [];
}
