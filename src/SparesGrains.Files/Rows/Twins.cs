using SparesGrains.Files.Leftovers;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.Rows;

/// <summary>Tells rows apart that the catalog's columns do not, by the cells that are not read.</summary>
internal sealed class Twins(TableReader table)
{
    private readonly Leftover[] columns = [.. table.Leftovers.All];
    private readonly Leftover[] places = [.. table.Leftovers.All.Where(column => Topics.IsPlace(column.Header))];
    private readonly Leftover[] lines = [.. table.Leftovers.All.Where(column => Topics.IsLine(column.Header))];
    private string? difference;

    public bool HasPlaces => places.Length > 0;

    /// <summary>How to have warehouses planned apart, as a further sentence. Empty where the table has none.</summary>
    public string IfStockPoints =>
        table.Layout.Named("site") is null
        && Array.Find(places, place => place.Phrase.Split(' ').Any(word => word is "warehouse" or "location")) is { } column
            ? $". If those are separate stock points, use --map \"{column.Header}=site\""
            : "";

    /// <summary>Equal for rows that nothing tells apart.</summary>
    public int MarkOf(Row row) => Hash(row, columns);

    /// <summary>Equal for rows of the same bin, batch and store.</summary>
    public int PlaceOf(Row row) => Hash(row, places);

    /// <summary>Equal for rows of the same document line or position.</summary>
    public int LineOf(Row row) => Hash(row, lines);

    /// <summary>What to do about two rows with different marks. It names the column that told the first such pair apart.</summary>
    public string AdviceOn(int oneRow, int otherRow)
    {
        if (difference is null)
        {
            var pair = table.Rows.Peek().Where(row => row.Number == oneRow || row.Number == otherRow).Take(2).ToList();
            var column = Array.Find(columns, column => pair.Count == 2 && !Equals(pair[0][column.Index], pair[1][column.Index]));
            difference = column is null
                ? ""
                : $"Column {column.Header} tells such rows apart: choose among them as with "
                    + $"{Condition.Flag(column.Header, column.Values.Take(1))}. ";
        }

        return difference;
    }

    private static int Hash(Row row, Leftover[] columns)
    {
        var hash = default(HashCode);
        foreach (var column in columns)
        {
            hash.Add(row[column.Index]);
        }

        return hash.ToHashCode();
    }
}
