using Microsoft.Extensions.DependencyInjection;
using SparesGrains.Cluster.Tests.Storage;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Grains.Flow;
using SparesGrains.Grains.Jobs;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Jobs;

public sealed class JobFailureTests
{
    [Fact]
    public async Task An_import_that_an_event_spoils_after_its_commit_fails_and_a_reoptimisation_mends_the_fleet()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.SharedValve);
        await silos.Fleet.ApplyAsync(Event("part.changed", new { sku = "A1", current_option = "conventional" }));

        // The job is committed and has reached LRU A when it stalls. The part then loses the choice that the import pins it to.
        silos.Store.OnWrite = key => key == "lru/B" ? Fault.Throws : Fault.None;
        var job = await silos.Fleet.Jobs.ImportAsync(
            new() { Parts = [new() { Sku = "A1", Pinned = true }] },
            ImportMode.Merge,
            null,
            Token
        );
        await UntilAsync(() => Task.FromResult(silos.Store.Faults > 0));
        await silos.Fleet.PostAsync(Event("part.changed", new { sku = "A1", current_option = (string?)null }));
        await UntilAsync(async () => (await silos.Fleet.PartAsync("A1")).Inputs.Part.CurrentOption is null);
        await using var again = await RestartedSilo.OnAsync(silos.Store.Records);
        await again.Fleet.SettleAsync();

        var jobs = await again.Fleet.Jobs.LatestAsync();
        Assert.Equal([(job.Id + "-mend", JobState.Done), (job.Id, JobState.Failed)], jobs.Take(2).Select(one => (one.Id, one.State)));
        Assert.Contains("is applied in part", jobs[1].Problems[0]);
        Assert.Contains("needs a current_option", jobs[1].Problems[1]);
        await Contract.AssertHoldsAsync(again.Fleet);
    }

    [Fact]
    public async Task A_part_takes_the_jobs_rows_as_they_are_if_the_models_fail_on_them_with_its_newer_cells()
    {
        var catalog = Fleets.Of("A") with
        {
            Settings = new() { Currency = "EUR" },
            ExchangeRates = [new() { Currency = "USD", Rate = 0.9 }],
        };
        await using var silos = await TwoSilos.StartAsync(catalog);
        var part = silos.Silo.GetRequiredService<IGrainFactory>().Node(Address.Part("A"));
        var read = (PartNode)(await part.Peek())!;
        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    currency = "USD",
                }
            )
        );

        // The job has dropped the rate. Only a quote that has run out still names the currency.
        var ended = read.Offers[0] with { Supplier = "Gone", Currency = "USD", ValidTo = new(2000, 1, 1) };
        var fresh = read with { ExchangeRates = [], Offers = [.. read.Offers, ended] };
        var solved = new SolvedState(read.Address, read.Cause, Node.FirstVersionOf(2), fresh, read.Ledger.Revision, Imported: null);
        var delivery = new Delivery(read.Address, [solved], Driver: 0, Batch: 0, Wave: 0, ResendFrom: null);
        var edited = await part.Peek();
        Assert.Throws<ArgumentException>(() => _ = Node.Step(edited, delivery, DateTimeOffset.UtcNow));

        await part.Deliver(delivery);

        var applied = (PartNode)(await part.Peek())!;
        Assert.Equal((2, null, read.Plan.Plan), (applied.Epoch, applied.Offers[0].Currency, applied.Plan.Plan));
    }

    [Fact]
    public async Task Many_may_ask_at_once_for_a_part_that_an_import_has_removed()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A", "B"));
        await silos.Fleet.ImportAsync(Fleets.Of("A"), ImportMode.Replace);

        var answers = await Enumerable.Range(0, 500).ToList().MapAsync(_ => silos.Fleet.Views.PartAsync("B"), Token);

        Assert.All(answers, Assert.Null);
    }

    /// <summary>Orleans ends an activation that meets a conflict, and calls under way then fail.</summary>
    [Fact]
    public async Task Two_sweeps_at_once_do_not_fight_over_an_upload()
    {
        var (storage, now) = (new FaultyStore(), DateTimeOffset.UtcNow);
        var jobs = new JobsStore(States.On(storage), TimeProvider.System);
        await jobs.StageAsync("given-up", 0, Fleets.Of("A"), now.AddDays(-2));

        await Task.WhenAll(jobs.SweepAsync(now), jobs.SweepAsync(now));

        Assert.Equal(["jobs/0"], storage.Records.Keys);
    }
}
