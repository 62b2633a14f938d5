using System.Globalization;
using System.Text.Json;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Live.Events;

/// <summary>Reads the <c>data</c> of an event against the columns of its table.</summary>
internal static class EventData
{
    /// <summary>The change, or null after telling <paramref name="refuse"/> each field at fault and why.</summary>
    public static RowChange? Read(string type, JsonElement data, Action<string, string> refuse)
    {
        if (!EventTypes.All.Contains(type))
        {
            refuse("type", $"must be one of {string.Join(", ", EventTypes.All)}");
            return null;
        }

        return ReadCells(EventTypes.TableOf(type)!, data, refuse, type) is { } cells
            ? RowChange.Of(type, cells.Select(pair => (pair.Key, pair.Value)))
            : null;
    }

    /// <summary>The same for a row of any table.</summary>
    public static Dictionary<Column, object?>? ReadCells(Table table, JsonElement data, Action<string, string> refuse, string? type = null)
    {
        var faults = new List<(string Field, string Message)>();
        var cells = new Dictionary<Column, object?>();
        if (data.ValueKind != JsonValueKind.Object)
        {
            faults.Add(("data", "must be an object with the row's key and the columns that changed"));
        }
        else
        {
            foreach (var property in data.EnumerateObject())
            {
                if (Add(table, property, cells) is { } fault)
                {
                    faults.Add(($"data.{property.Name}", fault));
                }
            }

            faults.AddRange(
                table
                    .Keys.Where(key => key.IsRequired && !data.TryGetProperty(key.Name, out _))
                    .Select(key => ($"data.{key.Name}", "is required"))
            );
            if (type == EventTypes.OfferDiscontinued && cells.GetValueOrDefault(table["discontinued"]) is false)
            {
                faults.Add(("data.discontinued", $"cannot be no here: send {EventTypes.OfferChanged} to resume an offer"));
            }
            else if (
                table == Tables.Offers
                && cells.GetValueOrDefault(table["valid_to"]) is DateOnly last
                && cells.GetValueOrDefault(table["valid_from"]) is DateOnly first
                && last < first
            )
            {
                faults.Add(("data.valid_to", "is before valid_from"));
            }
            else if (faults.Count == 0 && type != EventTypes.OfferDiscontinued && cells.Keys.All(column => column.IsKey))
            {
                faults.Add(("data", "names a row but no column to change"));
            }
        }

        faults.ForEach(fault => refuse(fault.Field, fault.Message));
        return faults.Count == 0 ? cells : null;
    }

    private static string? Add(Table table, JsonProperty property, Dictionary<Column, object?> cells)
    {
        if (table.Find(property.Name) is not var (column, unit))
        {
            return $"is not a column of {table.Name}, which has {string.Join(", ", table.Columns.Select(known => known.Name))}";
        }

        var cell = CellOf(column, unit, property.Value);
        return !column.Accepts(cell) ? $"must be {column.Allowed}{(IsQuotedNumber(column, cell) ? ", without quotes" : "")}"
            : !cells.TryAdd(column, cell) ? $"gives {column.Name} a second time"
            : null;
    }

    private static bool IsQuotedNumber(Column column, object? cell) =>
        cell is string text && double.TryParse(text, CultureInfo.InvariantCulture, out var number) && column.Accepts(number);

    // What does not fit the column comes back as it is, for the column to refuse.
    private static object? CellOf(Column column, TimeUnit? unit, JsonElement value) =>
        (value.ValueKind, column.Kind) switch
        {
            (JsonValueKind.Null, _) => null,
            (JsonValueKind.True or JsonValueKind.False, _) => value.GetBoolean(),
            (JsonValueKind.Number, ColumnKind.Text) => value.GetRawText(),
            (JsonValueKind.Number, _) when value.TryGetDouble(out var number) => unit is { } given
                ? column.FromUnit(number, given)
                : number,
            (JsonValueKind.String, _) when TextOf(value) is { } text => FromText(column, text),
            _ => value,
        };

    private static object FromText(Column column, string text) =>
        (column.Kind, text.ToLowerInvariant()) switch
        {
            (ColumnKind.YesNo, "yes") => true,
            (ColumnKind.YesNo, "no") => false,
            (ColumnKind.Choice, var name) => name,
            (ColumnKind.Date, _) when DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, default, out var date) => date,
            _ => text,
        };

    private static string? TextOf(JsonElement value)
    {
        try
        {
            return value.GetString()!.Trim();
        }
        catch (InvalidOperationException)
        {
            // Half a surrogate pair is valid JSON, but not text.
            return null;
        }
    }
}
