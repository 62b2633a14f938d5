using SparesGrains.Contracts.Jobs;
using SparesGrains.Contracts.Views;
using SparesGrains.Contracts.Work;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Overview;

internal sealed class OverviewPage : FleetPage
{
    private const int Listed = 5;
    private const int RecentEvents = 25;

    public FleetOverview Totals { get; private set; } = new();

    public IReadOnlyList<PartRow> Decisions { get; private set; } = [];

    public IReadOnlyList<LruRow> Lrus { get; private set; } = [];

    public IReadOnlyList<MachineRow> Machines { get; private set; } = [];

    public IReadOnlyList<SupplierChange> Changes { get; private set; } = [];

    /// <summary>The import or reoptimisation that is under way.</summary>
    public Job? Job { get; private set; }

    /// <summary>The open rows of the work list.</summary>
    public IReadOnlyList<WorkTotal> Work { get; private set; } = [];

    public SampleEvent? Sample { get; private set; }

    public async Task OnGetAsync()
    {
        var totals = Fleet.Views.OverviewAsync();
        var decisions = Fleet.Views.PartsAsync(
            new()
            {
                Filter = PartFilter.Open,
                Sort = PartSort.Saving,
                Descending = true,
                Limit = Listed,
            }
        );
        var lrus = Fleet.Views.LrusAsync(new() { Sort = LruSort.Margin, Limit = Listed });
        var machines = Fleet.Views.MachinesAsync(
            new()
            {
                Sort = MachineSort.Utilisation,
                Descending = true,
                Limit = Listed,
            }
        );
        var work = Fleet.Work.ListAsync(new() { Limit = 0 });
        var events = Fleet.Feed.RecentAsync(RecentEvents);
        (Totals, Decisions, Lrus, Machines) = (await totals, (await decisions).Items, (await lrus).Items, (await machines).Items);
        Work = (await work).Kinds;
        Decisions = await WithPartnersAsync(Decisions);
        Changes = [.. SupplierChange.Latest(await events, Totals.LatestChanges).Take(Listed)];
        Job = (await Fleet.Jobs.LatestAsync()).LastOrDefault(job => job.IsActive);
        Sample = SampleEvent.For(await Fleet.Views.PartAsync(SampleEvent.Sku));
    }
}
