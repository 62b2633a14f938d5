using SparesGrains.Core.Live.Audit;

namespace SparesGrains.Grains.Audit;

/// <summary>A job's share of the log. Its pages are written before the job commits, and count only from then.</summary>
/// <param name="Pages">Null until then.</param>
internal sealed record JobLog(ChangeSet Set, int? Pages)
{
    /// <summary>It bounds the record of the job queue.</summary>
    public const int MostKept = 2000;

    internal string Id => Set.Origin.Id;

    internal IEnumerable<LogPage> Index =>
        Enumerable.Range(0, Pages ?? 0).Select(page => new LogPage(KeyOf(page), [page == 0 ? Set : Set with { Rows = 0 }]));

    public string KeyOf(int page) => $"{Id}-{page}";
}
