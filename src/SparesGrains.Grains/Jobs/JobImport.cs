using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Grains.Audit;

namespace SparesGrains.Grains.Jobs;

/// <summary>The import of one attempt at a job: what it brings, and its share of the log.</summary>
internal sealed class JobImport(Job job, Upload upload, JobsStore store)
{
    private readonly Dictionary<string, string?> edited = [];
    private JobLog? log;

    public Origin Origin { get; } = job.Origin ?? new(job.Id, ChangeKind.Import);

    public string Summary =>
        Origin.Kind switch
        {
            ChangeKind.Edit => $"{job.StartedBy ?? "A planner"} changed the settings or the service groups",
            ChangeKind.Undo => $"{job.StartedBy ?? "A planner"} undid a change",
            _ => "A catalog was imported",
        };

    public EditReview Review { get; private set; } = EditReview.None;

    public Task<Import> ReadAsync() => store.ReadUploadAsync(job.Id, upload);

    /// <summary>A second attempt at a committed job finds part of its own work in the fleet, so the first one's log stands.</summary>
    public async Task LogAsync(JobCatalog catalog, FleetInputs live)
    {
        if (job.Result is not null)
        {
            return;
        }

        var draft = new JobLog(new(Origin, job.StartedBy, job.Created, job.Created, 0), null);
        await store.UpdateAsync(state => state.With(draft));
        var (known, own) = (
            live.Revisions(),
            Origin.Kind == ChangeKind.Import ? live.Edited().Concat(store.State.Edited).ToDictionary() : []
        );
        var (pages, rows) = (0, 0);
        foreach (var edits in catalog.Edits.Chunk(LogPages.Entries))
        {
            await store.Pages.WriteAsync(
                draft.KeyOf(pages++),
                edits.Select(edit => new LogEntry(Origin, job.StartedBy, job.Created, edit))
            );
            Review = Review.And(EditReview.Of(edits, own, owner => known.ContainsKey(owner) ? 0 : null));
            rows += edits.Length;
            foreach (var (cell, value) in Origin.IsPlanners ? edits.SelectMany(edit => edit.Values) : [])
            {
                edited[cell] = value;
            }
        }

        log = new(draft.Set with { Rows = rows }, pages);
    }

    public JobsState Committed(JobsState state) => log is null ? state : state.With(log) with { Edited = state.Edited.SetItems(edited) };
}
