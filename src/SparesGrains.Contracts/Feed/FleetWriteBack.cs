using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Feed;

/// <summary>A file that was written for the ERP.</summary>
/// <param name="Time">It holds what was accepted before this.</param>
/// <param name="Since">And not before this. Null for all.</param>
internal sealed record ErpExport(DateTimeOffset Time, string Erp, DateTimeOffset? Since, int Parts, string? By);

[Alias("erp-exports")]
internal interface IErpExportsGrain : IGrainWithIntegerKey
{
    /// <summary>The latest, newest first.</summary>
    Task<ErpExport[]> Read();

    Task Add(ErpExport export);
}

/// <summary>The accepted changes, on their way to the ERP.</summary>
internal sealed class FleetWriteBack(IGrainFactory grains, FleetFeed feed, FleetViews views)
{
    public IErpExportsGrain Exports => grains.GetGrain<IErpExportsGrain>(0);

    /// <summary>Each part's accepted policy that is still in force, beside what the first of these changes replaced.</summary>
    public async Task<List<PolicyChange>> ChangesAsync(DateTimeOffset? since, DateTimeOffset until, CancellationToken cancellation)
    {
        // An acceptance that is still under way would be in neither this file nor the next.
        await feed.AwaitEventsBeforeAsync(until, cancellation);
        var accepted = await views.AcceptedAsync(new() { Limit = int.MaxValue });
        return
        [
            .. accepted
                .Items.Where(one => one.InForce && one.Time < until && !(one.Time < since))
                .GroupBy(one => one.Sku, Ids.Comparer)
                .SelectMany(part => PolicyChange.Between(part.Key, part.Last().Stated, part.First().To.Choice))
                .OrderBy(change => change.Sku, Ids.Comparer),
        ];
    }
}
