using System.Diagnostics.CodeAnalysis;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Storage;

/// <summary>State that is too large to write whole for each change.</summary>
internal interface IJournalled<TEntry>
{
    void Apply(TEntry entry);

    /// <summary>One entry that turns an empty state into this one. It shares nothing that later changes.</summary>
    TEntry Whole();
}

/// <summary>
/// Keeps a state as a snapshot and the segments written since, for a reentrant grain. Entries that wait together share a segment.
/// The state changes only after the write. Segments are overwritten and never deleted, so a stale writer always meets a conflict.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never asked for holds nothing to release.")]
internal sealed class Journal<TState, TEntry, TStored>(
    StateStore store,
    string kind,
    long shard,
    Func<TEntry, TStored> toStored,
    Func<TStored, TEntry> toWorking
)
    where TState : IJournalled<TEntry>, new()
{
    private const int FewestSegments = 512;
    private const int FewestBytes = 1 << 20;
    private const int MostReadAtOnce = 64;

    private readonly Slot<StoredPage<TStored>> snapshot = store.Slot<StoredPage<TStored>>(kind, $"{shard}");
    private readonly List<Slot<StoredPage<TStored>>> segments = [];
    private readonly SemaphoreSlim writing = new(1);
    private List<TEntry> waiting = [];
    private TaskCompletionSource written = new();
    private long generation;
    private int next;
    private long bytes;
    private bool inDoubt = true;

    /// <summary>It is another object after a failed write.</summary>
    public TState State { get; private set; } = new();

    /// <summary>Until then the state is empty.</summary>
    public bool HasLoaded { get; private set; }

    /// <summary>Reads the state, unless it is known to match the store.</summary>
    public Task RefreshAsync() => inDoubt ? FlushAsync() : Task.CompletedTask;

    public Task AppendAsync(TEntry entry)
    {
        waiting.Add(entry);
        return FlushAsync();
    }

    private async Task FlushAsync()
    {
        // The first to wait for a segment writes it for all.
        var outcome = written;
        await writing.WaitAsync();
        try
        {
            if (outcome == written)
            {
                (var entries, waiting, written) = (waiting, [], new());
                var work = WriteAsync(entries);
                await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
                outcome.SetFromTask(work);
            }
        }
        finally
        {
            writing.Release();
        }

        await outcome.Task;
    }

    private async Task WriteAsync(List<TEntry> entries)
    {
        if (inDoubt)
        {
            await LoadAsync();
            inDoubt = false;
        }

        if (entries.Count == 0)
        {
            return;
        }

        try
        {
            // A snapshot is due once the segments cost about as much to read. Every activation must come to the same answer.
            if (next >= Math.Max(FewestSegments, snapshot.Bytes / 2048) || bytes > Math.Max(FewestBytes, snapshot.Bytes))
            {
                var whole = State.Whole();
                await Task.Run(() => snapshot.WriteAsync(new(generation + 1, [toStored(whole)])));
                (generation, next, bytes) = (generation + 1, 0, 0);
            }

            if (next == segments.Count && (await ReadSegmentAsync())?.Generation >= generation)
            {
                throw new OrleansException($"Another activation has written to {kind} {shard}.");
            }

            await segments[next].WriteAsync(new(generation, [.. entries.Select(toStored)]));
        }
        catch
        {
            inDoubt = true;
            throw;
        }

        bytes += segments[next++].Bytes;
        entries.ForEach(State.Apply);
    }

    private async Task LoadAsync()
    {
        var state = new TState();
        var page = await snapshot.ReadAsync() ?? new(0, []);
        (generation, next, bytes) = (page.Generation, 0, 0);
        segments.Clear();
        var ahead = new Queue<StoredPage<TStored>?>();
        while (true)
        {
            foreach (var entry in page.Entries)
            {
                state.Apply(toWorking(entry));
            }

            if (ahead.Count == 0)
            {
                ahead = new(await Task.WhenAll(Enumerable.Range(0, Math.Clamp(next, 1, MostReadAtOnce)).Select(_ => ReadSegmentAsync())));
            }

            page = ahead.Dequeue();
            if (page?.Generation > generation)
            {
                throw new OrleansException($"Another activation is writing to {kind} {shard}.");
            }

            if (page?.Generation != generation)
            {
                (State, HasLoaded) = (state, true);
                return;
            }

            bytes += segments[next++].Bytes;
        }
    }

    private Task<StoredPage<TStored>?> ReadSegmentAsync()
    {
        segments.Add(store.Slot<StoredPage<TStored>>(kind, $"{shard}-{segments.Count}"));
        return segments[^1].ReadAsync();
    }
}
