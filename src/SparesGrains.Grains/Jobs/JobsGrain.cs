using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Audit;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Views;

namespace SparesGrains.Grains.Jobs;

[Alias("jobs-keeper")]
internal interface IJobsKeeper : IGrainWithIntegerKey
{
    /// <summary>Takes up unfinished jobs, and starts the timer.</summary>
    Task Wake();
}

[Reentrant]
[GrainType("jobs")]
internal sealed class JobsGrain(
    StateStore states,
    Batch batch,
    LiveFleet fleet,
    LiveSettings settings,
    TimeProvider clock,
    ILogger<JobsGrain> logger
) : StoppableGrain, IJobsGrain, IJobsKeeper
{
    private readonly JobsStore store = new(states, clock);
    private JobRun? run;
    private bool working;
    private IGrainTimer? timer;

    public override Task OnActivateAsync(CancellationToken cancellationToken) => store.RefreshAsync();

    public Task Stage(string id, int piece, Catalog rows) => store.StageAsync(id, piece, rows, clock.GetUtcNow());

    public Task StageEdits(string id, int piece, RowEdit[] edits) => store.StageAsync(id, piece, edits, clock.GetUtcNow());

    public async Task<Job> Import(Origin origin, int pieces, ImportMode mode, string? startedBy)
    {
        var (id, now) = (origin.Id, clock.GetUtcNow());
        await store.UpdateAsync(state =>
            (
                state with
                {
                    Uploads = state.Uploads.SetItem(id, new(pieces, now, mode, state.Uploads.GetValueOrDefault(id)?.IsPatch == true)),
                }
            ).Add(new(id, JobKind.Import, startedBy, now) { Origin = origin })
        );
        Work();
        return store.State.Find(id)!;
    }

    public Task<LogIndex> Log() => Task.FromResult(new LogIndex([.. store.State.Logs.SelectMany(log => log.Index)], []));

    public Task<Dictionary<string, string?>> Edited() => Task.FromResult(store.State.Edited.ToDictionary());

    public async Task<Job> Reoptimise(string id, string? startedBy)
    {
        var job = new Job(id, JobKind.Reoptimisation, startedBy, clock.GetUtcNow());
        await store.UpdateAsync(state =>
            state.Add(job = state.Jobs.Find(other => other is { Kind: JobKind.Reoptimisation, State: JobState.Queued }) ?? job)
        );
        Work();
        return job;
    }

    public async Task CatchUp()
    {
        var job = new Job(
            Guid.CreateVersion7(clock.GetUtcNow()).ToString("N") + Job.CatchUpSuffix,
            JobKind.Reoptimisation,
            "feed",
            clock.GetUtcNow()
        )
        {
            CanCancel = false,
        };
        await store.UpdateAsync(state =>
            state.Jobs.Exists(other => other is { IsCatchUp: true, State: JobState.Queued }) ? state : state.Add(job)
        );
        Work();
    }

    public async Task<Job[]> Latest()
    {
        await store.RefreshAsync();
        return [.. store.State.Jobs.Select(job => job.IsActive && job.Id == run?.Id ? run.WithProgress(job) : job)];
    }

    public async Task<Job?> Cancel(string id)
    {
        await store.UpdateAsync(state => state.Change(id, job => job.CanCancel ? JobRun.End(job, JobState.Cancelled, clock) : job));
        if (run?.Id == id && store.State.Find(id)?.State == JobState.Cancelled)
        {
            await run.CancelAsync();
        }

        return store.State.Find(id);
    }

    public Task<Catalog> Common() => Task.FromResult(store.State.Common);

    public async Task Wake()
    {
        await store.RefreshAsync();
        Work();
        timer ??= this.RegisterGrainTimer(() => InBackgroundAsync(TickAsync), TimeSpan.Zero, settings.Tick);
    }

    // The timer ends with the activation, and the keeper starts the next. So a tick looks at what is due, not at how many there were.
    private async Task TickAsync()
    {
        var now = clock.GetUtcNow();
        var every = settings.Reoptimisation.Every;
        if (
            every > TimeSpan.Zero
            && store.State.Jobs is [{ IsActive: false } last, ..]
            && now - last.Created >= every
            && store.State.TimesApplied > 0
        )
        {
            await Reoptimise(Guid.CreateVersion7(now).ToString("N"), "schedule");
        }

        foreach (var shard in Shards.All)
        {
            foreach (var due in (await GrainFactory.ViewWriter(shard).Due(DateOnly.FromDateTime(now.UtcDateTime))).Chunk(1000))
            {
                await fleet.Feed.SendAsync(due);
            }
        }

        await store.SweepAsync(now);
    }

    private void Work()
    {
        if (!working && store.State.Jobs.Exists(job => job.IsActive))
        {
            working = true;
            WorkAsync().Ignore();
        }
    }

    private async Task WorkAsync()
    {
        await Task.Yield();
        await RetryAsync(logger, "A job", async () =>
        {
            await store.RefreshAsync();
            while (store.State.Jobs.FindLast(job => job.IsActive) is { } job)
            {
                using var trace = Instruments.StartTrace(job.Kind.ToName(), []);
                run = run?.Id == job.Id ? run : new(job.Id, store, batch, clock, Stopping);
                await run.RunAsync();
                logger.JobEnded(job.Kind, job.Id, store.State.Find(job.Id)!.State);
            }
        });
        (run, working) = (null, false);
        await store.SweepAsync(clock.GetUtcNow());
    }
}
