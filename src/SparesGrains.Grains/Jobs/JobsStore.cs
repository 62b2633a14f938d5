using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Grains.Audit;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Jobs;

/// <summary>The state of the job queue, changed one step at a time, and the catalogs that wait to be imported.</summary>
internal sealed class JobsStore(StateStore store, TimeProvider clock)
{
    private readonly GuardedState<JobsState, StoredJobs> jobs = new(
        store.Slot("jobs", "0", (Format1Jobs old) => old.Migrate(clock.GetUtcNow())),
        JobsMapper.ToWorking,
        JobsMapper.ToStored
    );

    // Two at once would meet in a conflict, for which Orleans ends the activation.
    private Task sweep = Task.CompletedTask;

    public JobsState State => jobs.State;

    public Task RefreshAsync() => jobs.RefreshAsync();

    public Task UpdateAsync(Func<JobsState, JobsState> change) => jobs.UpdateAsync(change);

    public LogPages Pages { get; } = new(store);

    public Task StageAsync(string id, int index, Catalog rows, DateTimeOffset now) => WriteAsync(id, index, rows, isPatch: false, now);

    public Task StageAsync(string id, int index, RowEdit[] edits, DateTimeOffset now) =>
        WriteAsync(id, index, new StoredPatch(Array.ConvertAll(edits, edit => edit.ToStored())), isPatch: true, now);

    public Task<Import> ReadUploadAsync(string id, Upload upload) =>
        Task.Run(async () =>
            upload.IsPatch
                ? new Import
                {
                    Edits =
                    [
                        .. (await ReadAsync<StoredPatch>(id, upload.Pieces)).SelectMany(
                            piece => piece.Edits,
                            (_, edit) => edit.ToWorking()
                        ),
                    ],
                }
                : new Import { Rows = CatalogPieces.Join(await ReadAsync<Catalog>(id, upload.Pieces)), Mode = upload.Mode }
        );

    /// <summary>Deletes the catalogs of jobs that have ended, and of uploads that were given up a day ago, and the logs that count no more.</summary>
    public Task SweepAsync(DateTimeOffset now) => sweep = sweep.IsCompleted ? DeleteAsync(now) : sweep;

    private async Task DeleteAsync(DateTimeOffset now)
    {
        foreach (
            var (id, upload) in State.Uploads.Where(pair =>
                State.Find(pair.Key) is { } job ? !job.IsActive : pair.Value.Began < now.AddDays(-1)
            )
        )
        {
            for (var index = 0; index < upload.Pieces; index++)
            {
                var piece = store.Slot<AnyRecord>("upload", $"{id}-{index}");
                await piece.ReadAsync();
                await piece.DeleteAsync();
            }

            await UpdateAsync(state => state with { Uploads = state.Uploads.Remove(id) });
        }

        var logs = State.Logs;
        bool IsVoid(JobLog log, int place) =>
            State.Find(log.Id)?.IsActive != true
            && (log.Pages is null or 0 || log.Set.Last < now - LogPage.KeptFor || place < logs.Count - JobLog.MostKept);
        foreach (var log in logs.Where(IsVoid).ToList())
        {
            // From the last page back, so that an interrupted sweep still finds the rest.
            var count = 0;
            while (await Pages.ExistsAsync(log.KeyOf(count)))
            {
                count++;
            }

            while (count > 0)
            {
                await Pages.DeleteAsync(log.KeyOf(--count));
            }

            await UpdateAsync(state => state with { Logs = state.Logs.RemoveAll(known => known.Id == log.Id) });
        }
    }

    private async Task WriteAsync<T>(string id, int index, T content, bool isPatch, DateTimeOffset now)
        where T : class
    {
        // Noted first, so that a piece is never left behind unknown.
        await UpdateAsync(state =>
            state with
            {
                Uploads = state.Uploads.SetItem(
                    id,
                    new(Math.Max(index + 1, state.Uploads.GetValueOrDefault(id)?.Pieces ?? 0), now, default, isPatch)
                ),
            }
        );
        var piece = store.Slot<T>("upload", $"{id}-{index}");
        await piece.ReadAsync();
        await Task.Run(() => piece.WriteAsync(content));
    }

    private Task<T[]> ReadAsync<T>(string id, int pieces)
        where T : class =>
        Task.WhenAll(
            Enumerable
                .Range(0, pieces)
                .Select(async index =>
                    await store.Slot<T>("upload", $"{id}-{index}").ReadAsync()
                    ?? throw new InvalidDataException($"Piece {index} of the catalog is not in the store.")
                )
        );
}
