using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Grains.Jobs;

/// <summary>
/// A job at work. Nothing changes until one write marks the job as no longer cancellable. From then on it is attempted until
/// it finishes, and every step is safe to do again.
/// </summary>
internal sealed class JobRun(string id, JobsStore store, Batch batch, TimeProvider clock, CancellationToken stopping)
    : IProgress<PlanProgress>
{
    private readonly Lock reporting = new();
    private PlanProgress progress = new("Starting", 0);
    private Func<Task>? cancel;

    public string Id => id;

    public static Job End(Job job, JobState state, TimeProvider clock) =>
        job with
        {
            State = state,
            Stage = state.ToString(),
            Progress = state == JobState.Done ? 1 : 0,
            CanCancel = false,
            Ended = clock.GetUtcNow(),
        };

    public Job WithProgress(Job job)
    {
        lock (reporting)
        {
            return job with { Stage = progress.Stage, Progress = progress.Done };
        }
    }

    public void Report(PlanProgress value)
    {
        lock (reporting)
        {
            progress = value with { Done = Math.Max(value.Done, progress.Done) };
        }
    }

    public Task CancelAsync() => cancel?.Invoke() ?? Task.CompletedTask;

    public async Task RunAsync()
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        cancel = cancellation.CancelAsync;
        try
        {
            await AttemptAsync(cancellation.Token);
        }
        catch (OperationCanceledException) when (store.State.Find(id)?.State == JobState.Cancelled)
        {
            // It was asked for.
        }
        finally
        {
            cancel = null;
        }
    }

    // Nodes that an interrupted job has reached do not listen to the others until a job has reached them all.
    private JobsState Failed(JobsState state, IReadOnlyList<string> problems, bool isCommitted)
    {
        const string Partly =
            "It was interrupted while it applied its plans, and is applied in part. Mend the following, and run it again.";
        var ended = state.Change(id, job =>
            End(job, JobState.Failed, clock) with
            {
                Problems = isCommitted ? [Partly, .. problems] : problems,
            }
        );
        return isCommitted ? ended.Add(new($"{id}-mend", JobKind.Reoptimisation, "recovery", clock.GetUtcNow())) : ended;
    }

    private async Task AttemptAsync(CancellationToken token)
    {
        // It is still queued meanwhile, so that the rest of the backlog asks for no second job.
        await (
            store.State.Find(id) is { IsCatchUp: true } first ? batch.AwaitBacklogAsync(first.Created, this, token) : Task.CompletedTask
        );
        await store.UpdateAsync(state => state.Change(id, job => job with { State = JobState.Running }));
        var (job, upload) = (store.State.Find(id)!, store.State.Uploads.GetValueOrDefault(id));
        var import = upload is null ? null : new JobImport(job, upload, store);
        var cause = import is null
            ? new Cause(
                CauseKind.Reoptimisation,
                id,
                job.StartedBy,
                job.Created,
                null,
                job.IsCatchUp ? "Many changes came at once, so the whole fleet was planned again" : "The whole fleet was reoptimised"
            )
            : new Cause(CauseKind.Import, id, job.StartedBy, job.Created, null, import.Summary);
        await batch.AwaitEventsBeforeAsync(job.Created, this, token);
        await using var shares = batch.NewShares(token);
        var solved = await Task.Run(() => batch.SolveAsync(shares, store.State.Common, import, cause, this, token), token);
        if (solved.Problems.Count > 0)
        {
            await (
                job.IsCatchUp
                    ? Task.Run(() => batch.ResendAsync(solved.Revisions.Keys, store.State.TimesApplied, stopping), stopping)
                    : Task.CompletedTask
            );
            await store.UpdateAsync(state => Failed(state, solved.Problems, isCommitted: job.Result is not null));
            return;
        }

        // A second attempt finds part of its own work in the fleet, so the first one's comparison stands.
        var result = job.Result ?? solved.Result(import?.Review ?? EditReview.None);
        await store.UpdateAsync(state =>
            state.Find(id) is not { IsActive: true }
                ? state
                : (import?.Committed(state) ?? state).Change(id, one => one with { CanCancel = false, Result = result }) with
                {
                    Common = solved.Common,
                    TimesApplied = state.TimesApplied + 1,
                }
        );
        if (store.State.Find(id) is { IsActive: true })
        {
            var number = store.State.TimesApplied;
            await Task.Run(() => batch.ApplyAsync(shares, solved, cause, import?.Origin, number, this, stopping), stopping);
            await store.UpdateAsync(state => state.Change(id, one => End(one, JobState.Done, clock)));
        }
    }
}
