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
    private readonly Lazy<Dictionary<string, (Column Column, TimeUnit? Unit, Certainty Certainty)>> names;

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

    /// <summary>Whether a header may also name a period of demand history.</summary>
    public bool TakesPeriods { get; init; }

    public Binding? Bind(int index, string header)
    {
        var text = HeaderText.Parse(header);
        var isWhole = names.Value.TryGetValue(text.Whole, out var name);
        if (!isWhole && !names.Value.TryGetValue(text.Stem, out name))
        {
            return null;
        }

        var column = name.Column;
        var unit = isWhole ? name.Unit : text.Unit ?? name.Unit;
        var fits =
            (isWhole || text.Unit is null || column.Unit is not null || column.Name is "holding_rate" or "quantity")
            && (text.Per is null || column.Name == "price")
            && (!text.NamesPack || isWhole || column.Name is "price" or "order_multiple")
            && (!text.IsPercent || column.IsShare)
            && (text.Currency is null || Currencies.IsMoney(column))
            && (!text.InWorkingDays || column.Kind == ColumnKind.Duration);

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
                Unit = unit ?? (header == "DELIVERYTIME" ? TimeUnit.Day : null),
                InWorkingDays = text.InWorkingDays,
                IsPercent = text.IsPercent,
                Currency = text.Currency,
                Per = text.Per,
            };
    }

    /// <summary>The column whose name is a slip of the keyboard away.</summary>
    public string? Nearest(string header) => Spelling.Nearest(header, Columns.Select(column => column.Name));

    private Dictionary<string, (Column, TimeUnit?, Certainty)> Index()
    {
        var index = new Dictionary<string, (Column, TimeUnit?, Certainty)>();
        foreach (var column in Columns)
        {
            index.TryAdd(HeaderText.Squash(column.Stem), (column, null, Certainty.Alias));
            foreach (var unit in column.Unit is null ? [] : Enum.GetValues<TimeUnit>())
            {
                index.TryAdd(HeaderText.Squash(column.NameIn(unit)), (column, unit, Certainty.Alias));
            }
        }

        foreach (var column in Columns)
        {
            foreach (var alias in Aliases.Of(Table, column.Name))
            {
                var parts = alias.Split('@');
                var unit = parts is [_, var word] ? Words.TimeUnitOf(word) : null;
                index.TryAdd(HeaderText.Squash(parts[0]), (column, unit, alias.EndsWith('?') ? Certainty.WeakAlias : Certainty.Alias));
            }
        }

        return index;
    }
}
