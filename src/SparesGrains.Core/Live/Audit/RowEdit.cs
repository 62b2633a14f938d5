using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Flow;
using Cells = System.Collections.Generic.IReadOnlyDictionary<string, string?>;

namespace SparesGrains.Core.Live.Audit;

/// <summary>A change to one row. Cells are invariant text by column name, and null is an empty one.</summary>
/// <param name="Before">The cells that changed. Null for a new row.</param>
/// <param name="After">The same cells. Null for a removed row, of which <paramref name="Before"/> has all.</param>
internal sealed record RowEdit(string Table, Cells Key, Cells? Before, Cells? After)
{
    /// <summary>Why the change is implausible.</summary>
    public string? Warning { get; init; }

    /// <summary>Of the row's amounts, where the catalog names one.</summary>
    public string? Currency { get; init; }

    /// <summary>Equal exactly for edits of one row.</summary>
    internal string RowId => IdOf(Table, Key);

    /// <summary>The node that holds the row. Null for what belongs to the whole catalog.</summary>
    internal Address? Owner =>
        Table == Tables.Machines.Name ? Address.Machine(Key["machine"]!)
        : Key.GetValueOrDefault("lru") is { } lru ? Address.Lru(lru)
        : Key.GetValueOrDefault("sku") is { } sku ? Address.Part(sku)
        : null;

    internal IEnumerable<(string Column, string? Before, string? After)> Fields =>
        (After ?? Before)!.Keys.Select(column => (column, Before?.GetValueOrDefault(column), After?.GetValueOrDefault(column)));

    /// <summary>The new values by <see cref="CellId"/>.</summary>
    internal IEnumerable<KeyValuePair<string, string?>> Values => Fields.Select(one => KeyValuePair.Create(CellId(one.Column), one.After));

    public static string IdOf(string table, Cells key) =>
        string.Join(
            '\u001f',
            key.OrderBy(cell => cell.Key, StringComparer.Ordinal).Select(cell => $"{cell.Key}={Ids.Key(cell.Value!)}").Prepend(table)
        );

    /// <summary>Sets these cells whatever they hold, and adds the row if it is missing. Null removes it.</summary>
    public static RowEdit Forcing(string table, Cells key, Cells? cells) => new(table, key, new Dictionary<string, string?>(), cells);

    public string CellId(string column) => $"{RowId}\u001f{column}";

    public RowEdit Reversed() => this with { Before = After, After = Before, Warning = null };
}
