using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.Reading;

/// <summary>The row of a table that is being read. One instance serves all rows in turn.</summary>
internal sealed class Record(string file, Layout layout, ReadContext context)
{
    private readonly List<(Column Column, object? Cell)> cells = [];
    private readonly List<Column> flawed = [];

    public string File => file;

    public Layout Layout => layout;

    public Row Raw { get; private set; }

    public int Row => Raw.Number;

    /// <summary>The cells that are not empty.</summary>
    public IReadOnlyList<(Column Column, object? Cell)> Cells => cells;

    /// <summary>The currency signs on the amounts of an offer.</summary>
    public List<(Column Column, string Mark)> OfferMarks { get; } = [];

    /// <summary>What the row's date names: a day, or a longer period.</summary>
    public TimeUnit Span { get; set; }

    public bool IsFlawed => flawed.Count > 0;

    /// <summary>Whether the row cannot be told from others, because a key could not be read.</summary>
    public bool HasFlawedKey => IsFlawed && flawed.Exists(column => column.IsKey);

    public object? this[Column column] => IndexOf(column) is >= 0 and var index ? cells[index].Cell : null;

    public void Start(Row row)
    {
        Raw = row;
        cells.Clear();
        flawed.Clear();
        OfferMarks.Clear();
    }

    /// <summary>Whether the row says anything in the column, readable or not.</summary>
    public bool Has(Column column) => IndexOf(column) >= 0 || flawed.Contains(column);

    public void Add(Column column, object cell) => cells.Add((column, cell));

    public void Set(Column column, object? cell)
    {
        if (IndexOf(column) is >= 0 and var index)
        {
            cells.RemoveAt(index);
        }

        Default(column, cell);
    }

    public void Default(Column column, object? cell)
    {
        if (cell is not null && IndexOf(column) < 0)
        {
            Add(column, cell);
        }
    }

    public void Require(Column column)
    {
        if (!Has(column))
        {
            Error(
                column,
                layout[column] is { } binding && Raw[binding.Index] is not null ? $"must be {column.Allowed}" : "is empty, but is required"
            );
        }
    }

    public void Flaw(Column column) => flawed.Add(column);

    public void Error(Column column, string message)
    {
        Flaw(column);
        context.Error(Place(column), message);
    }

    public Place Place() => new(file, Row);

    public Place Place(Column column) => layout[column] is { } binding ? Place(binding) : new(file, Row, column.Name);

    public Place Place(Binding binding) => new(file, Row, binding.Header, Sources.Row.TextOf(Raw[binding.Index]));

    private int IndexOf(Column column)
    {
        var index = cells.Count - 1;
        while (index >= 0 && cells[index].Column != column)
        {
            index--;
        }

        return index;
    }
}
