using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Headers;

/// <summary>How sure a header's meaning is. Of two headers for one column, the surer is read.</summary>
internal enum Certainty
{
    /// <summary>The name of a setting, which is not a header and so cannot be mapped.</summary>
    Setting,
    Mapped,
    OwnName,
    Alias,
    WeakAlias,
}

/// <summary>The columns that a sheet may have, and the names that they go by.</summary>
internal sealed class Shape
{
    private static readonly (string Word, double Millimetres)[] Lengths =
    [
        ("cm", 10),
        ("m", 1000),
        ("in", 25.4),
        ("inch", 25.4),
        ("inches", 25.4),
    ];

    private readonly Lazy<Dictionary<string, Name>> names;

    public Shape(string table, IEnumerable<Column> columns, IEnumerable<Column>? required = null)
    {
        Table = table;
        Columns = [.. columns];
        Required = [.. required ?? Columns.Where(column => column.IsRequired)];
        names = new(Index);
    }

    public string Table { get; }

    /// <summary>The first is the one that says what a row is about.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Column> Required { get; }

    /// <summary>The <see cref="Qualifiers"/> that it may have too.</summary>
    public IReadOnlyList<Column> Extras { get; init; } = [];

    /// <summary>Whether a header may also name a period of demand history.</summary>
    public bool TakesPeriods { get; init; }

    public Binding? Bind(int index, string header)
    {
        var text = HeaderText.Parse(header);
        var isWhole = names.Value.TryGetValue(text.Whole, out var name);

        // Odoo heads its rates "Unit per EUR" and "EUR per Unit".
        var stem = text is { Stem: "", NamesPieces: true, Currency: not null } ? "rate" : text.Stem;
        if (!isWhole && !names.Value.TryGetValue(stem, out name))
        {
            return null;
        }

        var column = name!.Column;
        var unit = isWhole ? name.Unit : text.Unit ?? name.Unit;
        var fits =
            (isWhole || text.Unit is null || column.Unit is not null || column.Name is "holding_rate" or "quantity")
            && (text.Per is null || column.Name == "price")
            && (!text.NamesPack || isWhole || column.Name is "price" or "order_multiple")
            && (!text.IsPercent || column.IsShare)
            && (text.Currency is null || Currencies.IsMoney(column))
            && (!text.InWorkingDays || column.Kind == ColumnKind.Duration)
            && text.Whole is not ("inqty" or "qtyin" or "inquantity" or "quantityin")
            && (text.HoursEach is null || column.Kind == ColumnKind.Duration)
            && (isWhole || !text.NamesPieces || column.Kind is not (ColumnKind.Text or ColumnKind.Date));

        var isPerPack = text is { NamesPack: true, Per: null } && column.Name == "price";

        // "Delivery time" says no unit, though Maximo's DELIVERYTIME is in days.
        var isOwnName = header == column.Name || (unit is { } given && column.Unit is not null && header == column.NameIn(given));
        return !fits
            ? null
            : new(index, header, column)
            {
                Certainty =
                    isOwnName ? Certainty.OwnName
                    : isPerPack ? Certainty.WeakAlias
                    : name.Certainty,
                IsPerPack = isPerPack,
                MillimetresEach = name.MillimetresEach,
                Basis = text.Basis ?? name.Basis,
                HoursEach = text.HoursEach,
                IsInverse = column.Name == "rate" && text.IsPerCurrency,
                Unit = unit ?? (header == "DELIVERYTIME" ? TimeUnit.Day : null),
                InWorkingDays = text.InWorkingDays,
                IsPercent = text.IsPercent,
                Currency = text.Currency,
                Per = text.Per,
            };
    }

    /// <summary>The column whose name is a slip of the keyboard away.</summary>
    public string? Nearest(string header) => Spelling.Nearest(header, Columns.Select(column => column.Name));

    private Dictionary<string, Name> Index()
    {
        var index = new Dictionary<string, Name>();
        var columns = Columns.Concat(Extras).ToList();
        foreach (var column in columns)
        {
            index.TryAdd(HeaderText.Squash(column.Stem), new(column, null, Certainty.Alias));
            foreach (var (word, each) in column.Name.EndsWith("_mm", StringComparison.Ordinal) ? Lengths : [])
            {
                index.TryAdd(HeaderText.Squash(column.Name[..^2] + word), new(column, null, Certainty.Alias) { MillimetresEach = each });
            }

            foreach (var unit in column.Unit is null ? [] : Enum.GetValues<TimeUnit>())
            {
                index.TryAdd(HeaderText.Squash(column.NameIn(unit)), new(column, unit, Certainty.Alias));
            }
        }

        foreach (var column in columns)
        {
            foreach (var alias in Aliases.Of(Table, column.Name))
            {
                var parts = alias.Split('@');
                var unit = parts is [_, var word] ? Words.TimeUnitOf(word.TrimEnd('?')) : null;
                var name = new Name(column, unit, alias.EndsWith('?') ? Certainty.WeakAlias : Certainty.Alias)
                {
                    Basis = alias.Contains('#', StringComparison.Ordinal) ? Basis.StockUnit : null,
                };
                index.TryAdd(HeaderText.Squash(parts[0]), name);
            }
        }

        return index;
    }

    private sealed record Name(Column Column, TimeUnit? Unit, Certainty Certainty)
    {
        public Basis? Basis { get; init; }

        public double? MillimetresEach { get; init; }
    }
}
