using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Grains;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Jobs;

public sealed class JobTests
{
    [Fact]
    public async Task An_import_overwrites_the_values_that_it_carries_and_leaves_the_rest()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A", "B"));
        await silos.Fleet.PostAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 1,
                    moq = 7,
                }
            )
        );

        await silos.Fleet.ImportAsync(new() { Offers = [Fleets.Offer("a", 55, 30)] });

        Assert.Equal(Fleets.Offer("A", 55, 30) with { Moq = 7 }, await silos.Fleet.OfferAsync("A", "OEM"));
        Assert.Equal(2, (await silos.Fleet.Views.OverviewAsync()).Parts);
    }

    [Fact]
    public async Task An_import_with_one_bad_row_changes_nothing()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A"));

        var job = await silos.Fleet.ImportAsync(
            new() { Offers = [Fleets.Offer("A", 55, 30), Fleets.Offer("X", 1, 1)] },
            ends: JobState.Failed
        );

        Assert.Contains("'X' is not in the parts table", Assert.Single(job.Problems));
        Assert.Equal(100, (await silos.Fleet.OfferAsync("A", "OEM")).Price);
        await UntilAsync(() => Task.FromResult(!silos.Store.Records.Keys.Any(key => key.StartsWith("upload/", StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Events_flow_during_a_job_and_it_never_overwrites_them(bool import)
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.SharedValve);

        // The job stalls while it hands out the LRUs, after it has read and solved the parts.
        silos.Store.OnWrite = key => key == "lru/B" ? Fault.Throws : Fault.None;
        var job = await (
            import
                ? silos.Fleet.Jobs.ImportAsync(Fleets.SharedValve, ImportMode.Replace, null, Token)
                : silos.Fleet.Jobs.ReoptimiseAsync(null)
        );
        await UntilAsync(() => Task.FromResult(silos.Store.Faults > 0));
        await silos.Fleet.PostAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "A1",
                    supplier = "OEM",
                    lead_time_days = 200,
                }
            ),
            Event("lru.changed", new { lru = "A", repairs_per_year = 45 })
        );
        await UntilAsync(async () => (await silos.Fleet.OfferAsync("A1", "OEM")).LeadTime.Days == 200);
        var stalled = (await silos.Fleet.Jobs.CancelAsync(job.Id))!;
        Assert.Equal((JobState.Running, false), (stalled.State, stalled.CanCancel));
        Assert.InRange((await silos.Fleet.Jobs.FindAsync(job.Id))!.Progress, 0.5, 0.99);
        silos.Store.Mend();
        await silos.Fleet.SettleAsync();

        Assert.Equal(JobState.Done, (await silos.Fleet.Jobs.FindAsync(job.Id))!.State);
        Assert.Equal(200, (await silos.Fleet.OfferAsync("A1", "OEM")).LeadTime.Days);
        Assert.Equal(45, (await silos.Fleet.Views.LruAsync("A"))!.Inputs.Repairs.PerYear);
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task An_import_reaches_a_part_even_if_an_event_meanwhile_uses_a_rate_that_it_removes()
    {
        await using var silos = await TwoSilos.StartAsync(
            Fleets.SharedValve with
            {
                ExchangeRates = [new() { Currency = "USD", Rate = 0.9 }],
            }
        );
        silos.Store.OnWrite = key => key == "lru/B" ? Fault.Throws : Fault.None;
        await silos.Fleet.Jobs.ImportAsync(Fleets.SharedValve, ImportMode.Replace, null, Token);
        await UntilAsync(() => Task.FromResult(silos.Store.Faults > 0));
        await silos.Fleet.PostAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "A1",
                    supplier = "OEM",
                    currency = "USD",
                }
            )
        );
        await UntilAsync(async () => (await silos.Fleet.OfferAsync("A1", "OEM")).Currency == "USD");

        silos.Store.Mend();
        await silos.Fleet.SettleAsync();

        Assert.Empty((await silos.Fleet.PartAsync("A1")).Inputs.ExchangeRates);
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task A_cancelled_import_changes_nothing()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A"));

        // An earlier event that cannot be stored keeps the job waiting.
        silos.Store.OnWrite = key => key == "part/A" ? Fault.Throws : Fault.None;
        await silos.Fleet.PostAsync(Event("part.changed", new { sku = "A", name = "Arm" }));
        var job = await silos.Fleet.Jobs.ImportAsync(Fleets.Of("B"), ImportMode.Replace, null, Token);
        await UntilAsync(async () => (await silos.Fleet.Jobs.FindAsync(job.Id))!.Stage == "Waiting for earlier events");
        Assert.Equal(JobState.Cancelled, (await silos.Fleet.Jobs.CancelAsync(job.Id))!.State);
        silos.Store.Mend();

        await silos.Fleet.ImportAsync(Fleets.Of("C"));
        Assert.Equal(["A", "C"], (await silos.Fleet.Views.IdsAsync()).Parts);
    }

    [Fact]
    public async Task The_schedule_reoptimises_once_when_it_is_due()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A"), new LiveSettings { Tick = TimeSpan.FromMilliseconds(100) });

        silos.Clock.Shift = TimeSpan.FromDays(3);
        await UntilAsync(async () => (await silos.Fleet.Jobs.LatestAsync())[0] is { StartedBy: "schedule", State: JobState.Done });

        Assert.Equal([JobKind.Reoptimisation, JobKind.Import], (await silos.Fleet.Jobs.LatestAsync()).Select(job => job.Kind));
        Assert.Equal(CauseKind.Import, Assert.Single((await silos.Fleet.PartAsync("A")).History).Cause.Kind);
    }

    [Fact]
    public async Task A_preview_gives_a_part_its_own_event_as_the_reason_and_not_that_of_a_neighbour()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Fennek);

        var preview = await silos.Fleet.Feed.PreviewAsync(
            Checked(
                Event(
                    "offer.changed",
                    new
                    {
                        sku = "F4",
                        supplier = "OEM",
                        price = 1250,
                    },
                    id: "F4"
                ),
                Event(
                    "offer.changed",
                    new
                    {
                        sku = "F5",
                        supplier = "OEM",
                        price = 2,
                    },
                    id: "F5"
                )
            ),
            Token
        );

        Assert.Equal(["F4", "F5"], preview.Changes.Where(change => change.Sku == change.Cause.Id).Select(change => change.Sku).Order());
    }

    [Fact]
    public async Task A_preview_stores_nothing_and_tells_what_then_happens()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.SharedValve);
        var late = Event(
            "offer.changed",
            new
            {
                sku = "VALVE",
                supplier = "OEM",
                lead_time_days = 120,
            }
        );
        var stored = silos
            .Store.Records.Where(record => !record.Key.StartsWith("upload", StringComparison.Ordinal) && record.Key != "jobs/0")
            .ToList();

        var ofEvent = await silos.Fleet.Feed.PreviewAsync(Checked(late), Token);
        var ofImport = await silos.Fleet.Jobs.PreviewImportAsync(Fleets.Fennek, ImportMode.Replace, Token);

        Assert.Equal(
            stored,
            silos.Store.Records.Where(record => !record.Key.StartsWith("upload", StringComparison.Ordinal) && record.Key != "jobs/0")
        );
        await silos.Fleet.ApplyAsync(late);
        Assert.Equal(ofEvent.AnnualCostAfter, (await silos.Fleet.Views.OverviewAsync()).AnnualCost, 6);
        Assert.Equal(ofEvent.Part!.Options, (await silos.Fleet.PartAsync("VALVE")).Plan.Options);
        Assert.Equal(2, ofEvent.Lrus.Count);
        Assert.Equal((8, 7), (ofImport.PartsAdded, ofImport.PartsRemoved));
        Assert.Equal(ofImport.AnnualCostAfter, (await silos.Fleet.ImportAsync(Fleets.Fennek, ImportMode.Replace)).Result!.AnnualCost, 6);
    }
}
