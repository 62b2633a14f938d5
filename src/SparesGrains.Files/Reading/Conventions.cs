using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Reading;

/// <summary>
/// Settles what one cell leaves open (1,234 or 01/02/2026) by the other cells of its column, then by the user's flag, then by the
/// rest of the sheet. That takes a pass over the sheet, which is made only when a cell needs it.
/// </summary>
/// <param name="columns">The sheet's columns that hold numbers or dates.</param>
/// <param name="usual">The decimal mark of a number such as 1.234 when nothing speaks against it.</param>
internal sealed class Conventions(IEnumerable<Row> rows, IReadOnlyList<Binding> columns, ReadOptions options, DecimalMark? usual)
{
    private Dictionary<int, Evidence>? byColumn;
    private Evidence sheet = new();

    public DecimalMark? MarkOf(int column, bool hasPoint) =>
        Of(column).Marks is { Count: > 0 } own
            ? Only(own) ?? options.Decimal
            : options.Decimal
                ?? (
                    sheet.Marks.Count > 0 ? Only(sheet.Marks)
                    : hasPoint ? usual
                    : null
                );

    public DateOrder? OrderOf(int column) =>
        Of(column).Orders is { Count: > 0 } own ? Only(own) ?? options.Dates : options.Dates ?? Only(sheet.Orders);

    /// <summary>The least and the greatest of a column's bare numbers above zero.</summary>
    public (double Least, double Greatest) RangeOf(int column) => (Of(column).Least, Of(column).Greatest);

    private static T? Only<T>(HashSet<T> found)
        where T : struct => found.Count == 1 ? found.First() : null;

    private Evidence Of(int column) => (byColumn ??= Survey()).TryGetValue(column, out var evidence) ? evidence : new();

    private Dictionary<int, Evidence> Survey()
    {
        var found = columns.Select(binding => (binding.Index, binding.Column, Evidence: new Evidence())).ToArray();
        foreach (var row in rows)
        {
            foreach (var (index, column, evidence) in found)
            {
                if (row[index] is { } cell)
                {
                    evidence.Add(cell, column);
                }
            }
        }

        sheet = new()
        {
            Marks = [.. found.SelectMany(one => one.Evidence.Marks)],
            Orders = [.. found.SelectMany(one => one.Evidence.Orders)],
        };
        return found.ToDictionary(one => one.Index, one => one.Evidence);
    }

    private sealed class Evidence
    {
        private readonly HashSet<string> datesSeen = [];

        public HashSet<DecimalMark> Marks { get; init; } = [];

        public HashSet<DateOrder> Orders { get; init; } = [];

        public double Least { get; private set; } = double.PositiveInfinity;

        public double Greatest { get; private set; }

        public void Add(object cell, Column column)
        {
            if (column.Kind == ColumnKind.Date)
            {
                if (cell is string date && datesSeen.Add(date) && DateText.Parse(date)?.Proves is { } order)
                {
                    Orders.Add(order);
                }

                return;
            }

            var bare = cell as double?;
            if (cell is string text && (column.IsShare || text.AsSpan().ContainsAny('.', ',')) && NumberText.Parse(text) is { } number)
            {
                bare = number.Unit is null ? number.WithPoint ?? number.WithComma : null;
                if (number.Proves is { } mark)
                {
                    Marks.Add(mark);
                }
            }

            if (bare is > 0 and var value)
            {
                (Least, Greatest) = (Math.Min(Least, value), Math.Max(Greatest, value));
            }
        }
    }
}
