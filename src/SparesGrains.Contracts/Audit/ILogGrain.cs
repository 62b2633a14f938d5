using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;

namespace SparesGrains.Contracts.Audit;

/// <summary>Reads the stored pages of the log.</summary>
[Alias("log")]
internal interface ILogGrain : IGrainWithIntegerKey
{
    /// <summary>In the order in which they were made.</summary>
    Task<LogEntry[]> Read(string page, LogQuery query);
}

/// <summary>One inbox's or the job queue's share of the log.</summary>
/// <param name="Unwritten">The entries that are on no page yet.</param>
internal sealed record LogIndex(IReadOnlyList<LogPage> Pages, IReadOnlyList<LogEntry> Unwritten);

/// <summary>Its search looks in the row's key, the fields, their values, the name and the file.</summary>
internal sealed record LogQuery : PageQuery
{
    /// <summary>The id of one change.</summary>
    public string? Change { get; init; }

    public string? Sku { get; init; }

    public DateTimeOffset? Since { get; init; }

    public DateTimeOffset? Before { get; init; }

    public bool MayMatch(ChangeSet set) => (Change ?? set.Origin.Id) == set.Origin.Id && !(set.Last < Since) && !(set.First >= Before);

    public bool Matches(LogEntry entry) =>
        MayMatch(entry.AsSet)
        && (Sku is null || Ids.Same(Sku, entry.Edit.Key.GetValueOrDefault("sku")))
        && (
            Search is null
            || this.Finds(entry.By, entry.Origin.File, entry.Edit.Table)
            || entry.Edit.Key.Values.Any(value => this.Finds(value))
            || entry.Edit.Fields.Any(field => this.Finds(field.Column, field.Column.Replace('_', ' '), field.Before, field.After))
        );
}
