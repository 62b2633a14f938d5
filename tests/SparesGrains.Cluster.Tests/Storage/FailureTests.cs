using System.Collections.Immutable;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Planning;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Storage;

public sealed class FailureTests
{
    [Fact]
    public async Task With_a_tenth_of_writes_failing_no_event_is_lost_or_applied_twice_and_jobs_finish()
    {
        var catalog = SyntheticFleet.Generate(80, seed: 3);
        var events = new RandomEvents(catalog, 200, seed: 4);
        await using var silos = await TwoSilos.StartAsync();
        var import = await silos.Fleet.Jobs.ImportAsync(catalog, ImportMode.Merge, null, Token);
        silos.Store.FailAtRandom(0.1, seed: 5);

        foreach (var (index, batch) in events.ShuffledFeed().Chunk(5).Index())
        {
            await silos.Fleet.PostAsync(batch);
            await UntilAsync(async () => index != 20 || await silos.Fleet.Jobs.ReoptimiseAsync(null) is not null);
        }

        await silos.Fleet.SettleAsync();
        silos.Store.Mend();
        Assert.True(silos.Store.Faults > 50);
        Assert.Equal(new(0, 200, 0), await silos.Fleet.StatusAsync());
        Assert.Equal(import.Id, (await silos.Fleet.Jobs.LatestAsync())[^1].Id);
        Assert.All(await silos.Fleet.Jobs.LatestAsync(), job => Assert.Equal(JobState.Done, job.State));
        Assert.Empty(events.NotApplied((await silos.Fleet.Views.ExportAsync(Token)).Catalog));
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task An_event_has_its_whole_effect_after_a_crash_at_any_write()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.SharedValve);
        var crashes = Watch(silos.Store);
        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "VALVE",
                    supplier = "OEM",
                    lead_time_days = 120,
                },
                id: "late"
            )
        );

        // The first write is the one that the acknowledgement waits for.
        Assert.True(crashes.Count > 6);
        var fresh = await Contract.AssertHoldsAsync(silos.Fleet);
        foreach (var records in crashes.Skip(1).ToList())
        {
            await using var again = await RestartedSilo.OnAsync(records);
            await again.Fleet.SettleAsync();
            Assert.Equal(120, (await again.Fleet.OfferAsync("VALVE", "OEM")).LeadTime.Days);
            Assert.Single((await again.Fleet.PartAsync("VALVE")).History, change => change.Cause.Id == "late");
            var logged = Assert.Single(await again.Fleet.Log.EntriesAsync(new() { Search = "120" }, Token), entry =>
                entry.Origin.Kind == ChangeKind.Feed
            );
            Assert.Equal("120", logged.Edit.After!["lead_time_days"]);
            await Contract.AssertHoldsAsync(again.Fleet, fresh);
        }
    }

    [Fact]
    public async Task A_change_that_needs_the_solver_has_its_whole_effect_after_a_crash_at_any_write()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Printer(printed: 3, bought: 0));
        var crashes = Watch(silos.Store);
        await silos.Fleet.ApplyAsync(Event("machine.changed", new { machine = "M", hours_per_year = 2500 }));

        Assert.Equal(3, silos.Tally["spares.replan.parts"]);
        var fresh = await Contract.AssertHoldsAsync(silos.Fleet);
        foreach (var records in crashes.Skip(1).ToList())
        {
            await using var again = await RestartedSilo.OnAsync(records);
            await again.Fleet.SettleAsync();
            Assert.Equal(["P2", "P3"], (await again.Fleet.Views.PartsAsync(new() { Source = "M" })).Items.Select(row => row.Plan.Sku));
            await Contract.AssertHoldsAsync(again.Fleet, fresh);
        }
    }

    [Fact]
    public async Task An_import_is_all_or_nothing_whenever_the_crash_comes()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Fennek);
        var crashes = Watch(silos.Store);
        await silos.Fleet.ImportAsync(Fleets.SharedValve, ImportMode.Replace);

        Dictionary<int, FleetPlan> outcomes = [];
        foreach (var records in crashes.Where((_, index) => index % 6 == 2).ToList())
        {
            await using var again = await RestartedSilo.OnAsync(records);
            await again.Fleet.SettleAsync();
            var jobs = (await again.Fleet.Jobs.LatestAsync()).Count;
            var (expected, live) = (jobs == 1 ? Fleets.Fennek : Fleets.SharedValve, (await again.Fleet.Views.ExportAsync(Token)).Catalog);
            Assert.Equal(expected.Offers.ToHashSet(), live.Offers.ToHashSet());
            Assert.Equal((expected.Settings, expected.Machines.Count), (live.Settings, live.Machines.Count));
            Assert.Equal(jobs == 1, await again.Fleet.Views.PartAsync("F1") is not null);
            outcomes[jobs] = await Contract.AssertHoldsAsync(again.Fleet, outcomes.GetValueOrDefault(jobs));
            Assert.Equal(jobs, (await again.Fleet.Log.ChangesAsync()).Count);
        }

        Assert.Equal([1, 2], outcomes.Keys.Order());
    }

    [Fact]
    public async Task A_part_that_a_crashed_import_had_removed_leaves_the_lists_too()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A", "B"));
        var crashes = Watch(silos.Store);
        await silos.Fleet.ImportAsync(Fleets.Of("A"), ImportMode.Replace);

        await using var again = await TwoSilos.StartAsync(store: new(crashes.ToList().First(records => !records.ContainsKey("part/B"))));
        await again.Fleet.SettleAsync();

        Assert.Equal(["A"], (await again.Fleet.Views.IdsAsync()).Parts);
    }

    /// <summary>What the store held before each write from now on.</summary>
    private static List<ImmutableSortedDictionary<string, FaultyStore.Record>> Watch(FaultyStore store)
    {
        List<ImmutableSortedDictionary<string, FaultyStore.Record>> states = [];
        store.OnWrite = _ =>
        {
            states.Add(store.Records);
            return Fault.None;
        };
        return states;
    }
}
