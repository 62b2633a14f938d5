using System.Globalization;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Core.Live.Edits;

/// <summary>Cells, and changes to them, as they read in a sentence.</summary>
internal static class Wording
{
    /// <summary>Such as "lead time rose from 150 to 300 days".</summary>
    public static string Of(Column column, object? before, object? after) =>
        (before, after) switch
        {
            (_, true) when column.Name == "discontinued" => "offer was discontinued",
            (_, null) => $"{Name(column)} was cleared",
            (double from, double to) =>
                $"{Name(column)} {(to > from ? "rose" : "fell")} from {Figure(column, from)} to {Value(column, to)}",
            _ => $"{Name(column)} became {Value(column, after)}",
        };

    /// <summary>Such as "lead time 300 days".</summary>
    public static string Of(Column column, object? cell) => cell is null ? $"no {Name(column)}" : $"{Name(column)} {Value(column, cell)}";

    private static string Name(Column column) => column.Stem.Replace('_', ' ');

    private static string Value(Column column, object cell) =>
        cell is not double number
            ? RowChange.TextOf(cell)!
            : column.Kind switch
            {
                ColumnKind.Duration => $"{Figure(column, number)} {column.Unit!.Value.ToName()}{(number == 1 ? "" : "s")}",
                ColumnKind.Rate => $"{Figure(column, number)} per {column.Unit!.Value.ToName()}",
                _ => Figure(column, number),
            };

    private static string Figure(Column column, double number) =>
        number.ToString(column.IsShare ? "0.####%" : "#,0.####", CultureInfo.InvariantCulture);
}
