using System.Globalization;
using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Live.Events;

/// <summary>A row's key and the columns that changed. Made by <see cref="Of"/> or <see cref="EventData.Read"/>.</summary>
/// <param name="Type">One of <see cref="EventTypes"/>.</param>
/// <param name="Values">By column name, as invariant text in the column's own unit. Null empties a cell.</param>
internal sealed record RowChange(string Type, IReadOnlyDictionary<string, string?> Values)
{
    internal Table Table => EventTypes.TableOf(Type)!;

    /// <summary>The id of the part, LRU or machine that owns the row.</summary>
    internal string Subject => Values[Table.Keys[0].Name]!;

    /// <summary>Null unless the row is an offer.</summary>
    internal string? Supplier => Values.GetValueOrDefault("supplier");

    internal IEnumerable<(Column Column, object? Cell)> Cells =>
        Values.Select(pair => (Table[pair.Key], CellOf(Table[pair.Key], pair.Value)));

    /// <summary>A change from cells that their columns accept, the required key columns among them.</summary>
    public static RowChange Of(string type, IEnumerable<(Column Column, object? Cell)> cells)
    {
        var values = cells.ToDictionary(pair => pair.Column.Name, pair => TextOf(pair.Cell));
        if (type == EventTypes.OfferDiscontinued)
        {
            values["discontinued"] = TextOf(true);
        }

        return new(type, values);
    }

    public static string? TextOf(object? cell) =>
        cell switch
        {
            bool yes => yes ? "yes" : "no",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            null => null,
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };

    public static object? CellOf(Column column, string? text) =>
        text is null
            ? null
            : column.Kind switch
            {
                ColumnKind.Text or ColumnKind.Choice => text,
                ColumnKind.YesNo => text == "yes",
                ColumnKind.Date => DateOnly.Parse(text, CultureInfo.InvariantCulture),
                _ => double.Parse(text, CultureInfo.InvariantCulture),
            };
}
