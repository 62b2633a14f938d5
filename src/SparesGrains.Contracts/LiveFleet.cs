using SparesGrains.Contracts.Audit;
using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Contracts.Uploads;
using SparesGrains.Contracts.Views;
using SparesGrains.Contracts.Work;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts;

/// <summary>The way in to a running cluster, from a silo or an Orleans client.</summary>
public sealed class LiveFleet
{
    private readonly TimeProvider clock;

    public LiveFleet(IGrainFactory grains, TimeProvider clock)
    {
        this.clock = clock;
        Views = new(grains, clock);
        Feed = new(grains, clock);
        Decisions = new(grains, Feed, Views);
        WriteBack = new(grains, Feed, Views);
        Jobs = new(grains, clock);
        Uploads = new(grains);
        Work = new(grains, Feed, Views, clock);
        Log = new(grains);
        Undo = new(grains, Log, Feed, Jobs, clock);
    }

    internal FleetFeed Feed { get; }

    internal FleetDecisions Decisions { get; }

    internal FleetWriteBack WriteBack { get; }

    internal FleetViews Views { get; }

    internal FleetJobs Jobs { get; }

    internal FleetUploads Uploads { get; }

    internal FleetWork Work { get; }

    internal FleetLog Log { get; }

    internal FleetUndo Undo { get; }

    /// <summary>
    /// Checks and stores a batch of events. A batch with a bad event is refused whole. After an exception, send it again.
    /// </summary>
    public Task<Receipt> SendAsync(IReadOnlyList<FeedEvent> events)
    {
        var errors = new List<EventError>();
        var valid = EventChecks.Read(events, clock.GetUtcNow(), errors);
        return errors.Count > 0 ? Task.FromResult(new Receipt { Errors = errors }) : Feed.SendAsync(valid);
    }

    public Task<FleetStatus> StatusAsync() => Views.StatusAsync();

    /// <summary>The live plan of a part, or null if there is no such part.</summary>
    public async Task<PartPlan?> PlanOfAsync(string sku) => (await Views.PartAsync(sku))?.Plan;
}
