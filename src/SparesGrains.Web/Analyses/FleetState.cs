using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;

namespace SparesGrains.Web.Analyses;

/// <summary>While this stays equal, so does every analysis of the fleet.</summary>
internal sealed record FleetState(FleetStatus Status, DateTimeOffset? LastJob, DateTime Day)
{
    public static async Task<FleetState> OfAsync(LiveFleet fleet, TimeProvider clock) =>
        new(await fleet.StatusAsync(), (await fleet.Jobs.LatestAsync()).Max(job => job.Ended), clock.GetUtcNow().Date);
}
