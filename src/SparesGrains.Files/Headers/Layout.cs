using System.Text.RegularExpressions;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Headers;

/// <summary>A header that names a period of demand history.</summary>
internal sealed record PeriodHeader(int Index, string Header, DateText Date);

/// <summary>What a row would mean as the header of a table.</summary>
internal sealed partial class Layout
{
    private const int LongestHeader = 200;

    private readonly Dictionary<Column, Binding> byColumn = [];

    public Layout(Row row, Shape shape, Renames renames)
    {
        (Row, Source, Shape) = (row, row, shape);
        var headers = Array.ConvertAll(row.Cells, cell => Row.TextOf(cell) is { } text ? OneLine(text) : null);
        var lettered = Lettered(headers, renames);
        for (var index = 0; index < headers.Length; index++)
        {
            if (lettered?.GetValueOrDefault(index) is { } rename)
            {
                Place(index, headers[index] ?? ColumnLetters.NameOf(index), rename, isByLetter: true);
            }
            else if (headers[index] is { } header)
            {
                Place(index, header, renames.Of(header, shape), isByLetter: false);
            }
        }

        SettleMaterial();
        foreach (var rivals in Bindings.GroupBy(binding => binding.Column).ToList())
        {
            var surest = rivals.MinBy(binding => binding.Certainty)!;
            byColumn[rivals.Key] = surest;
            foreach (var rival in rivals.Where(rival => rival != surest))
            {
                Drop(rival);
                if (
                    rival.Certainty == surest.Certainty
                    && rivals.Key.Name
                        is not ("name" or "stock_unit" or "uom" or "year" or "material" or "length_mm" or "width_mm" or "height_mm")
                )
                {
                    Clashes.Add((surest, rival));
                }
            }
        }
    }

    public Row Row { get; }

    /// <summary>The header as the sheet has it, before another row was joined to it.</summary>
    public Row Source { get; init; }

    public Shape Shape { get; }

    public List<Binding> Bindings { get; } = [];

    public List<PeriodHeader> Periods { get; } = [];

    public List<(int Index, string Header)> Ignored { get; } = [];

    /// <summary>Pairs of headers that claim the same column with equal right.</summary>
    public List<(Binding One, Binding Other)> Clashes { get; } = [];

    /// <summary>Columns that are not the catalog's, but were put to use.</summary>
    public List<(int Index, string Header, string Meaning)> Understood { get; } = [];

    /// <summary>The meanings that --map gave here, by the index of their column.</summary>
    public Dictionary<int, Rename> Renamed { get; } = [];

    /// <summary>
    /// How much like a header the row is. Numbers can pass for dates, so periods count for little. A letter fits any row, so
    /// it counts for nothing.
    /// </summary>
    public int Score =>
        Bindings.Count(binding => !binding.IsByLetter && Shape.Columns.Contains(binding.Column)) is > 0 and var named
            ? (2 * named) + Math.Min(Periods.Count, 1)
            : 0;

    /// <summary>The column that says what a row is about.</summary>
    public Binding? Id => this[Shape.Columns[0]];

    public IEnumerable<Column> Missing => Shape.Required.Where(column => !Has(column));

    /// <summary>A column that gives each row's lead time its unit.</summary>
    public (int Index, string Header)? LeadTimeUnit { get; private set; }

    /// <summary>The order multiple, where its header calls it the size of a pack.</summary>
    public Binding? PackSize =>
        this[Tables.Offers["order_multiple"]] is { } multiple && HeaderText.Parse(multiple.Header).NamesPack ? multiple : null;

    public Binding? this[Column column] => byColumn.GetValueOrDefault(column);

    public bool Has(Column column) => byColumn.ContainsKey(column);

    /// <summary>"Usage 2024" names the period 2024.</summary>
    public static string WithoutDemandWord(string header) => DemandWord().Replace(header, "");

    public Binding? Named(string column) => Bindings.Find(binding => binding.Column.Name == column);

    /// <summary>Reads an ignored column after all, because its values show what it is.</summary>
    public void Adopt(Binding binding)
    {
        Ignored.RemoveAll(column => column.Index == binding.Index);
        Bindings.Add(binding);
        byColumn[binding.Column] = binding;
    }

    public void Understand(int index, string header, string meaning)
    {
        Ignored.RemoveAll(column => column.Index == index);
        Understood.Add((index, header, meaning));
    }

    public void Drop(Binding binding)
    {
        Bindings.Remove(binding);
        Ignored.Add((binding.Index, binding.Header));
        if (this[binding.Column] == binding)
        {
            byColumn.Remove(binding.Column);
        }
    }

    private static string OneLine(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>In a stock list "Blocked" is a quantity, and "Min Stock" is mostly today's Min. Such headers are judged with the rest.</summary>
    private static bool IsVague(Binding binding) => binding is { Column.Name: "blocked" or "min_stock", Certainty: not Certainty.OwnName };

    /// <summary>What the user's target leaves open, the header may still say.</summary>
    private static Binding Mapped(Binding target, string header, bool isNegated)
    {
        var said = HeaderText.Parse(header);
        var isPrice = target is { Column.Name: "price", Per: null };
        return target with
        {
            Header = header,
            Certainty = Certainty.Mapped,
            Currency = target.Currency ?? (Currencies.IsMoney(target.Column) ? said.Currency : null),
            Per = isPrice ? said.Per : target.Per,
            IsPerPack = target.IsPerPack || (isPrice && target.Basis is null && said is { NamesPack: true, Per: null }),
            IsNegated = isNegated,
            IsInverse = target.IsInverse || (target is { Column.Name: "rate", Currency: null } && said.IsPerCurrency),
            Basis = target.Basis ?? said.Basis,
            InWorkingDays =
                target.InWorkingDays
                || (said.InWorkingDays && target is { Unit: Core.Units.TimeUnit.Day, Column.Kind: ColumnKind.Duration }),
        };
    }

    /// <summary>A bare letter is for every table of a catalog, so it gives way wherever a table's own headers make sense.</summary>
    private Dictionary<int, Rename>? Lettered(string?[] headers, Renames renames)
    {
        Dictionary<int, Rename>? found = null;
        foreach (var rename in renames.ByPlace(Shape))
        {
            var (index, isBare) = rename.Place!.Value;
            var target = Shape.Bind(index, rename.Target)?.Column;
            Column? Own(string? header) => header is null ? null : Shape.Bind(0, header)?.Column;
            var applies =
                index < headers.Length
                && !headers.Where((header, at) => at != index && Renames.KeyOf(header ?? "") == Renames.KeyOf(rename.Header)).Any()
                && (
                    !isBare
                    || rename.Table is not null
                    || headers[index] is null
                    || (Own(headers[index]) is null && (target is null || !headers.Any(header => Own(header) == target)))
                );
            if (applies)
            {
                (found ??= [])[index] = rename;
            }
        }

        return found;
    }

    /// <summary>"Material" is SAP's word for a part's id. It is what the part is made of only beside a surer header for the id.</summary>
    private void SettleMaterial()
    {
        if (Shape != Shapes.Parts || Bindings.Exists(binding => binding is { Column.Name: "sku", Certainty: < Certainty.WeakAlias }))
        {
            return;
        }

        for (var at = 0; at < Bindings.Count; at++)
        {
            if (
                Bindings[at] is { Column.Name: "material", Certainty: not Certainty.Mapped } one
                && HeaderText.Parse(one.Header).Stem == "material"
            )
            {
                Bindings[at] = one with { Column = Shape.Columns[0], Certainty = Certainty.WeakAlias };
            }
        }
    }

    private void Place(int index, string header, Rename? rename, bool isByLetter)
    {
        var target = rename?.Target;
        var period = target ?? (Row[index] as FormattedNumber ?? (object)WithoutDemandWord(header));
        if (target == Renames.Ignore)
        {
            Renamed[index] = rename!;
            Ignored.Add((index, header));
        }
        else if (target is not null && Shape.Bind(index, target) is { } mapped)
        {
            Renamed[index] = rename!;
            var own = Shape.Bind(index, header) is { } known && known.Column == mapped.Column ? known.Basis : null;
            Bindings.Add(Mapped(mapped with { IsByLetter = isByLetter, Basis = mapped.Basis ?? own }, header, target.StartsWith('-')));
        }
        else if (Shape.TakesPeriods && DateText.Parse(period) is { } date)
        {
            Periods.Add(new(index, header, date));
            if (rename is not null)
            {
                Renamed[index] = rename;
            }
        }
        else if (HeaderText.Squash(header) is "leadtimeunit" or "leadtimeunits" or "leadtimeuom" or "ltunit" or "ltuom")
        {
            LeadTimeUnit = (index, header);
            Understood.Add((index, header, "the unit of each lead time"));
        }
        else if (header.Length <= LongestHeader && Shape.Bind(index, header) is { } binding && !IsVague(binding))
        {
            Bindings.Add(binding);
        }
        else
        {
            Ignored.Add((index, header));
        }
    }

    [GeneratedRegex(
        @"^(demand|usage|consumption|issues|qty|quantity)[ _:-]*|[ _]+(demand|usage|consumption|issues|qty|quantity)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DemandWord();
}
