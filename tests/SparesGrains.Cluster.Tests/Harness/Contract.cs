using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Planning;

namespace SparesGrains.Cluster.Tests.Harness;

/// <summary>What must hold of a settled fleet, checked against the planner on the exported catalog.</summary>
internal static class Contract
{
    /// <inheritdoc cref="SettledFleet.AssertHolds"/>
    public static async Task<FleetPlan> AssertHoldsAsync(LiveFleet fleet, FleetPlan? fresh = null)
    {
        var (catalog, live) = await fleet.Views.ExportAsync(FleetSteps.Token);
        var views = await catalog.Parts.MapAsync(part => fleet.PartAsync(part.Sku));
        await AssertListsAgreeAsync(fleet, live);
        return SettledFleet.AssertHolds(catalog, live, [.. views.Select(view => view.Prices)], views[0].Inputs.Today, fresh);
    }

    private static async Task AssertListsAgreeAsync(LiveFleet fleet, FleetPlan live)
    {
        var parts = await fleet.Views.PartsAsync(new PartQuery { Limit = int.MaxValue });
        var lrus = await fleet.Views.LrusAsync(new LruQuery { Limit = int.MaxValue });
        var machines = await fleet.Views.MachinesAsync(new MachineQuery { Limit = int.MaxValue });
        Assert.Equal(live.Parts.Select(part => part.Plan), parts.Items.Select(row => row.Plan.Plan));
        Assert.Equal(live.Lrus.Select(lru => lru.OnTimeRate), lrus.Items.Select(row => row.Plan.OnTimeRate));
        Assert.Equal(live.Machines.Select(machine => machine.Utilisation), machines.Items.Select(row => row.Plan.Utilisation));
        Assert.Equal(live.UnmetTargets.Count, (await fleet.Views.OverviewAsync()).UnmetTargets);
    }
}
