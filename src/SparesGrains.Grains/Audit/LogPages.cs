using Orleans.Concurrency;
using SparesGrains.Contracts.Audit;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Audit;

/// <summary>The stored pages of the log. A page is written whole, and again only with the same purpose after a failure.</summary>
internal sealed class LogPages(StateStore store)
{
    public const int Entries = 1000;

    public async Task WriteAsync(string key, IEnumerable<LogEntry> entries)
    {
        var slot = Slot(key);
        await slot.ReadAsync();
        await slot.WriteAsync([.. entries.Select(entry => entry.ToStored())]);
    }

    /// <summary>None for a page that has expired.</summary>
    public async Task<IEnumerable<LogEntry>> ReadAsync(string key) =>
        (await Slot(key).ReadAsync() ?? []).Select(entry => entry.ToWorking());

    public async Task<bool> ExistsAsync(string key) => await Slot(key).ReadAsync() is not null;

    public async Task DeleteAsync(string key)
    {
        var slot = Slot(key);
        await slot.ReadAsync();
        await slot.DeleteAsync();
    }

    private Slot<List<StoredLogEntry>> Slot(string key) => store.Slot<List<StoredLogEntry>>("log", key);
}

[StatelessWorker]
[GrainType("log")]
internal sealed class LogGrain(StateStore store) : Grain, ILogGrain
{
    public async Task<LogEntry[]> Read(string page, LogQuery query) =>
        [.. (await new LogPages(store).ReadAsync(page)).Where(query.Matches)];
}
