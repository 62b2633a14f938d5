using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Live.Events;
using Cells = System.Collections.Generic.IReadOnlyDictionary<string, string?>;

namespace SparesGrains.Core.Live.Audit;

/// <summary>A table whose row type declares its columns.</summary>
internal sealed class DeclaredTable<TRow>(
    Table<TRow> table,
    Func<FleetRows, IReadOnlyList<TRow>> read,
    Func<FleetRows, IReadOnlyList<TRow>, FleetRows> write
) : LoggedTable<TRow>(table.Name, new RowKey<TRow>(table), read, write)
    where TRow : class
{
    public override Table Declared => table;

    protected override Cells KeyOf(TRow row) => Texts(OfferEdits.WithPlainKey(row), isKey: true);

    protected override Dictionary<string, string?> CellsOf(TRow row) => Texts(row, isKey: false);

    protected override TRow? Create(Cells key, Cells cells)
    {
        var given = key.Concat(cells).Where(cell => cell.Value is not null).ToDictionary();
        var row = table.Create(given.Select(cell => (table[cell.Key], RowChange.CellOf(table[cell.Key], cell.Value))));
        return table.Columns.All(column => !column.IsRequired || given.ContainsKey(column.Name)) && !RowRules.BrokenBy(row).Any()
            ? row
            : null;
    }

    private Dictionary<string, string?> Texts(TRow row, bool isKey)
    {
        var texts = new Dictionary<string, string?>();
        foreach (var column in table.Columns)
        {
            if (column.IsKey == isKey && column.CellOf(row) is { } cell)
            {
                texts[column.Name] = RowChange.TextOf(cell);
            }
        }

        return texts;
    }
}
