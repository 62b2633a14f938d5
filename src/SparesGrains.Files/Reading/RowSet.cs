using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;

namespace SparesGrains.Files.Reading;

internal enum Added
{
    New,
    Repeated,
    Refused,
}

/// <summary>Where a row of the catalog came from.</summary>
internal readonly record struct Origin(string File, Layout Layout, int Row, bool IsFlawed)
{
    public Place Place(Column column, string? value) => new(File, Row, Layout[column]?.Header ?? column.Name, value);
}

/// <summary>The rows of a table. A row that repeats another is a notice; one that contradicts it is an error.</summary>
internal sealed class RowSet<TRow>(Table<TRow> table, ReadContext context)
    where TRow : class
{
    private readonly RowKey<TRow> key = new(table);
    private readonly Dictionary<TRow, int> places = new(new RowKey<TRow>(table));

    public Table<TRow> Table => table;

    public List<TRow> Rows { get; } = [];

    public List<Origin> Origins { get; } = [];

    /// <summary>Where the row with this one's key stands, if there is one.</summary>
    public int? IndexOf(TRow row) => places.TryGetValue(row, out var index) ? index : null;

    /// <param name="mayAddTo">Whether the row is expected again, each time with some of its cells, as a part is beside each of its offers.</param>
    /// <param name="isQuiet">Whether a repeat is for another to remark on.</param>
    public Added Add(TRow row, Record record, bool mayAddTo = false, bool isQuiet = false)
    {
        if (record.HasFlawedKey && table.Keys.Any(column => record.Has(column) && column.CellOf(row) is null))
        {
            return Added.Refused;
        }

        if (places.TryAdd(row, Rows.Count))
        {
            Rows.Add(row);
            Origins.Add(new(record.File, record.Layout, record.Row, record.IsFlawed));
            return Added.New;
        }

        var index = places[row];
        var (earlier, origin) = (Rows[index], Origins[index]);
        if (record.IsFlawed || origin.IsFlawed)
        {
            return Added.Refused;
        }

        foreach (var column in table.Columns.Where(column => !column.IsKey))
        {
            var (was, now) = (column.CellOf(earlier), column.CellOf(row));
            if (!Equals(was, now) && !(mayAddTo && (was is null || now is null)))
            {
                var where = origin.File == record.File ? $"row {origin.Row}" : $"{origin.File}, row {origin.Row}";
                record.Error(
                    record.Layout.Has(column) ? column : record.Layout.Named(column.Name)?.Column ?? column,
                    $"conflicts with {where}, which has {(was is null ? "no value" : CellText.Of(was))} for {key.Describe(row)}"
                        + Advice(earlier, row, record.Layout)
                );
                return Added.Refused;
            }
        }

        if (mayAddTo)
        {
            Rows[index] = table.With(row, table.CellsOf(earlier));
        }
        else if (!isQuiet)
        {
            context.Tally(record.Place(), "repeats an earlier row and was left out");
        }

        return Added.Repeated;
    }

    /// <summary>Many price lists call the quantity from which a price holds its minimum order.</summary>
    private static string Advice(TRow earlier, TRow row, Layout layout) =>
        (earlier, row) is (Offer one, Offer other) && one.Moq != other.Moq && layout[Tables.Offers["moq"]] is { } moq
            ? $". If the rows are price breaks, use {moq.MapTo("break_quantity")}"
            : Advice(layout);

    private static string Advice(Layout layout) =>
        layout.Ignored.Count > 0 ? ". If another column tells them apart, choose between them with --where \"Its header=value\"" : "";
}
