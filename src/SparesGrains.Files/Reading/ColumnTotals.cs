using SparesGrains.Files.Headers;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.Reading;

/// <summary>Recognises a row of totals that has no label: each of its cells is the sum of those above it.</summary>
internal sealed class ColumnTotals(Layout layout, CellReader cells)
{
    private const int MostTries = 3;

    private int tries;

    public bool AreIn(Row candidate, IEnumerable<Row> rows)
    {
        var columns = layout
            .Bindings.Select(binding => binding.Index)
            .Concat(layout.Periods.Select(period => period.Index))
            .Where(index => candidate[index] is not null)
            .ToArray();
        if (columns.Length == 0 || columns.Any(index => NumberIn(candidate, index) is null) || ++tries > MostTries)
        {
            return false;
        }

        var sums = new double[columns.Length];
        var count = 0;
        foreach (var row in rows.TakeWhile(row => row.Number < candidate.Number))
        {
            count++;
            for (var at = 0; at < columns.Length; at++)
            {
                sums[at] += NumberIn(row, columns[at]) ?? 0;
            }
        }

        return count > 1 && columns.Zip(sums).All(column => Math.Abs(NumberIn(candidate, column.First)!.Value - column.Second) <= 0.01);
    }

    private double? NumberIn(Row row, int index) => row[index] is { } raw ? cells.BareNumber(index, raw) : null;
}
