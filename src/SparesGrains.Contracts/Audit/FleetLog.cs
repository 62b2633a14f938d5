using System.Runtime.CompilerServices;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Audit;

namespace SparesGrains.Contracts.Audit;

/// <summary>A change in the list of all.</summary>
/// <param name="UndoneBy">The id of the latest undo of it.</param>
internal sealed record ListedChange(ChangeSet Set, string? UndoneBy);

/// <summary>Who changed which field from what to what.</summary>
internal sealed class FleetLog(IGrainFactory grains)
{
    /// <summary>Newest first.</summary>
    public async Task<List<ListedChange>> ChangesAsync()
    {
        var index = await IndexAsync();
        var sets = ChangeSet
            .Sum(index.Pages.SelectMany(page => page.Sets).Concat(index.Unwritten.Select(entry => entry.AsSet)))
            .OrderByDescending(set => set.Last)
            .ToList();
        var undos = sets.Where(set => set.Origin.Undoes is not null)
            .DistinctBy(set => set.Origin.Undoes)
            .ToDictionary(set => set.Origin.Undoes!, set => set.Origin.Id);
        return sets.ConvertAll(set => new ListedChange(set, undos.GetValueOrDefault(set.Origin.Id)));
    }

    /// <summary>Newest first, and one more than the query's limit if there are more. It reads only as many pages as that takes.</summary>
    public async Task<List<LogEntry>> EntriesAsync(LogQuery query, CancellationToken cancellation)
    {
        var (index, depth) = (await IndexAsync(), (int)Math.Min(int.MaxValue, query.Depth() + 1L));
        List<LogEntry> found = [.. index.Unwritten.Where(query.Matches)];
        List<LogEntry> Newest() => [.. found.OrderByDescending(entry => entry.Time).Take(depth)];
        foreach (var page in PagesFor(query, index))
        {
            if (found.Count >= depth && (found = Newest())[^1].Time >= page.Last)
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
            found.AddRange(await grains.GetGrain<ILogGrain>(0).Read(page.Key, query));
        }

        return [.. Newest().Skip(query.Offset)];
    }

    /// <summary>All matches, a page at a time. The newest pages come first, but those of different inboxes overlap in time.</summary>
    public async IAsyncEnumerable<LogEntry[]> AllAsync(LogQuery query, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var index = await IndexAsync();
        yield return [.. index.Unwritten.Where(query.Matches).OrderByDescending(entry => entry.Time)];
        foreach (var page in PagesFor(query, index))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return await grains.GetGrain<ILogGrain>(0).Read(page.Key, query);
        }
    }

    private static IEnumerable<LogPage> PagesFor(LogQuery query, LogIndex index) =>
        index.Pages.Where(page => page.Sets.Any(query.MayMatch)).OrderByDescending(page => page.Last);

    private async Task<LogIndex> IndexAsync()
    {
        LogIndex[] all = [.. await grains.AskInboxes(inbox => inbox.Log()), await grains.Jobs().Log()];
        return new([.. all.SelectMany(one => one.Pages)], [.. all.SelectMany(one => one.Unwritten)]);
    }
}
