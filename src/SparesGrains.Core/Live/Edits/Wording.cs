using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Live.Edits;

/// <summary>Cells, and changes to them, as they read in a sentence.</summary>
internal static class Wording
{
    /// <summary>Such as "lead time rose from 150 to 300 days".</summary>
    public static string Of(Column column, object? before, object? after, string? currency) =>
        (before, after) switch
        {
            (_, true) when column.Name == "discontinued" => "offer was discontinued",
            (_, null) => $"{column.Label()} was cleared",
            (double from, double to) =>
                $"{column.Label()} {(to > from ? "rose" : "fell")} from {column.Figure(from)} to {column.Show(to, currency)}",
            _ => $"{column.Label()} became {column.Show(after, currency)}",
        };

    /// <summary>Such as "lead time 300 days".</summary>
    public static string Of(Column column, object? cell, string? currency) =>
        cell is null ? $"no {column.Label()}" : $"{column.Label()} {column.Show(cell, currency)}";
}
