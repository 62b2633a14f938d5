using System.Runtime.InteropServices;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Rows;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.Reading;

/// <summary>The row of a table that is being read. One instance serves all rows in turn.</summary>
internal sealed class Record(string file, Layout layout, ReadContext context)
{
    private readonly List<(Column Column, object? Cell)> cells = [];
    private readonly List<(Column Column, object? Cell)> qualifiers = [];
    private readonly List<Column> flawed = [];
    private readonly HashSet<(int Index, string Kind)> faultyColumns = [];
    private readonly Binding? sku = layout.Named("sku");
    private readonly Binding? site = layout.Named("site");

    public string File => file;

    public Layout Layout => layout;

    public Row Raw { get; private set; }

    public int Row => Raw.Number;

    /// <summary>The cells of the catalog's columns that are not empty.</summary>
    public IReadOnlyList<(Column Column, object? Cell)> Cells => cells;

    /// <summary>The currency signs on the amounts of an offer.</summary>
    public List<(Column Column, string Mark)> OfferMarks { get; } = [];

    /// <summary>What the row's date names: a day, or a longer period.</summary>
    public TimeUnit Span { get; set; }

    public bool IsFlawed => flawed.Count > 0;

    /// <summary>Whether the row cannot be told from others, because a key could not be read.</summary>
    public bool HasFlawedKey => IsFlawed && flawed.Exists(column => column.IsKey);

    public string? Sku => sku is null ? null : this[sku.Column] as string;

    /// <summary>Only for a row that names its part.</summary>
    public PartAt At => new(Sku!, site is null ? null : this[site.Column] as string);

    public object? this[Column column] => CellIn(cells, column) ?? CellIn(qualifiers, column);

    public void Start(Row row)
    {
        Raw = row;
        cells.Clear();
        qualifiers.Clear();
        flawed.Clear();
        OfferMarks.Clear();
    }

    /// <summary>Whether the row says anything in the column, readable or not.</summary>
    public bool Has(Column column) => this[column] is not null || flawed.Contains(column);

    public void Add(Column column, object cell) => (Qualifiers.Include(column) ? qualifiers : cells).Add((column, cell));

    public void Set(Column column, object? cell)
    {
        if (this[column] is { } old)
        {
            _ = cells.Remove((column, old)) || qualifiers.Remove((column, old));
        }

        Default(column, cell);
    }

    public void Default(Column column, object? cell)
    {
        if (cell is not null && this[column] is null)
        {
            Add(column, cell);
        }
    }

    public void Require(Column column, string advice = "")
    {
        if (!Has(column))
        {
            var isFilled = layout[column] is { } binding && Raw[binding.Index] is not null;
            Error(column, (isFilled ? $"must be {column.Allowed}" : "is empty, but is required") + advice);
        }
    }

    public void Error(Column column, string message) => Error(column, Place(column), message);

    public void Error(Column column, Place place, string message)
    {
        flawed.Add(column);
        context.Omissions.Error(place, message, OwnerOf(column));
    }

    /// <summary>An error that a flag settles for the whole column, and so is given once.</summary>
    public void ColumnError(Binding binding, string message)
    {
        flawed.Add(binding.Column);

        // The periods of a history are one column in this.
        var index = binding.Column == Shapes.HistoryLines["quantity"] ? -1 : binding.Index;
        if (faultyColumns.Add((index, message[..6])))
        {
            context.Error(Place(binding), message);
        }
    }

    /// <param name="notice">What the reading says of it, if not that the value "is" the concern.</param>
    public void Doubt(Column column, string concern, string? notice = null)
    {
        var (place, owner) = (Place(column), OwnerOf(column));
        var id = owner?.ToString() ?? Sources.Row.TextOf(Raw[layout.Id!.Index]) ?? "";
        context.Doubt(place, new(owner?.Supplier is null ? layout.Shape.Table : "offers", id, column.Name, place.Value, concern), notice);
    }

    public Place Place() => new(file, Row);

    public Place Place(Column column) => layout[column] is { } binding ? Place(binding) : new(file, Row, column.Name);

    public Place Place(Binding binding) => new(file, Row, binding.Header, Sources.Row.TextOf(Raw[binding.Index]));

    /// <summary>What a fault in the column spoils: an offer or a part. Null in the tables that no plan can do without a row of.</summary>
    private Owner? OwnerOf(Column column)
    {
        if (layout.Shape.Table is not ("parts" or "stock_points" or "offers" or "history" or "builds" or "outlook"))
        {
            return null;
        }

        var isBesidePart =
            layout.Shape == Shapes.Parts && (Money.IsOfOffer(column) || (Qualifiers.Include(column) && column != Qualifiers.Site));
        var isOfOffer = isBesidePart || layout.Shape.Table == "offers";
        var supplier = layout.Named("supplier") is { } binding ? Sources.Row.TextOf(Raw[binding.Index]) : null;
        var id = Sku ?? (sku is null ? null : Sources.Row.TextOf(Raw[sku.Index]));
        return new(id ?? "", isOfOffer ? supplier ?? this[Tables.Offers["supplier"]] as string ?? Offer.Unnamed : null);
    }

    private static object? CellIn(List<(Column Column, object? Cell)> list, Column column)
    {
        foreach (var (held, cell) in CollectionsMarshal.AsSpan(list))
        {
            if (held == column)
            {
                return cell;
            }
        }

        return null;
    }
}
