using System.Globalization;
using System.Reflection;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs.Schema;

/// <summary>A catalog table: its name and the columns that its row type declares.</summary>
internal abstract class Table
{
    private readonly Dictionary<string, (Column Column, TimeUnit? Unit)> byName = [];

    protected Table(string name, Type row)
    {
        Name = name;
        Columns =
        [
            .. row.GetProperties()
                .Where(property => property.IsDefined(typeof(ColumnAttribute)))
                .OrderBy(property => property.MetadataToken)
                .Select(property => new Column(property, property.GetCustomAttribute<ColumnAttribute>()!)),
        ];
        Keys = [.. Columns.Where(column => column.IsKey)];
        foreach (var column in Columns)
        {
            byName[column.Name] = (column, column.Unit);
            foreach (var unit in column.Unit is null ? [] : Enum.GetValues<TimeUnit>())
            {
                byName[column.NameIn(unit)] = (column, unit);
            }
        }
    }

    public string Name { get; }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Column> Keys { get; }

    public Column this[string name] => byName[name].Column;

    /// <summary>Finds a column by its name in any unit: <c>lead_time_months</c> gives <c>lead_time_days</c> and months.</summary>
    public (Column Column, TimeUnit? Unit)? Find(string name) => byName.TryGetValue(name, out var found) ? found : null;
}

internal sealed class Table<TRow>(string name) : Table(name, typeof(TRow))
    where TRow : class
{
    private readonly Func<TRow> emptyRow = Activator.CreateInstance<TRow>;

    /// <summary>A row from cells that their columns accept, the required ones among them.</summary>
    public TRow Create(IEnumerable<(Column Column, object? Cell)> cells)
    {
        var row = emptyRow();
        foreach (var (column, cell) in cells)
        {
            column.Fill(row, cell);
        }

        return row;
    }

    /// <summary>A copy of the row with some cells changed.</summary>
    public TRow With(TRow row, IEnumerable<(Column Column, object? Cell)> changes) => Create(CellsOf(row).Concat(changes));

    /// <summary>The cells that are not empty.</summary>
    public IEnumerable<(Column Column, object? Cell)> CellsOf(TRow row) =>
        Columns.Select(column => (Column: column, Cell: column.CellOf(row))).Where(pair => pair.Cell is not null);

    /// <summary>Text that is equal for two rows exactly when their key columns match.</summary>
    public string KeyOf(TRow row) =>
        string.Join('\u001f', Keys.Select(key => Ids.Key(Convert.ToString(key.CellOf(row), CultureInfo.InvariantCulture) ?? "")));
}
