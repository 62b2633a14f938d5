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
        (Row, Shape) = (row, shape);
        for (var index = 0; index < row.Cells.Length; index++)
        {
            if (Row.TextOf(row[index]) is { } text)
            {
                Place(index, string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)), renames);
            }
        }

        foreach (var rivals in Bindings.GroupBy(binding => binding.Column).ToList())
        {
            var surest = rivals.MinBy(binding => binding.Certainty)!;
            byColumn[rivals.Key] = surest;
            foreach (var rival in rivals.Where(rival => rival != surest))
            {
                Drop(rival);
                if (rival.Certainty == surest.Certainty && rivals.Key.Name != "name")
                {
                    Clashes.Add((surest, rival));
                }
            }
        }
    }

    public Row Row { get; }

    public Shape Shape { get; }

    public List<Binding> Bindings { get; } = [];

    public List<PeriodHeader> Periods { get; } = [];

    public List<(int Index, string Header)> Ignored { get; } = [];

    /// <summary>Pairs of headers that claim the same column with equal right.</summary>
    public List<(Binding One, Binding Other)> Clashes { get; } = [];

    /// <summary>The headers that --map gave a meaning here.</summary>
    public List<string> Renamed { get; } = [];

    /// <summary>How much like a header the row is. Numbers can pass for dates, so periods count for little.</summary>
    public int Score => Bindings.Count == 0 ? 0 : (2 * Bindings.Count) + Math.Min(Periods.Count, 1);

    public IEnumerable<Column> Missing => Shape.Required.Where(column => !Has(column));

    /// <summary>A column that gives each row's lead time its unit.</summary>
    public (int Index, string Header)? LeadTimeUnit { get; private set; }

    /// <summary>The order multiple, where its header calls it the size of a pack.</summary>
    public Binding? PackSize =>
        this[Tables.Offers["order_multiple"]] is { } multiple && HeaderText.Parse(multiple.Header).NamesPack ? multiple : null;

    public Binding? this[Column column] => byColumn.GetValueOrDefault(column);

    public bool Has(Column column) => byColumn.ContainsKey(column);

    /// <summary>The first of the named columns that is ignored without the user having said so.</summary>
    /// <param name="names">As <see cref="HeaderText.Stem"/> has them.</param>
    public (int Index, string Header)? Overlooked(params string[] names) =>
        Ignored
            .Where(column => names.Contains(HeaderText.Parse(column.Header).Stem) && !Renamed.Contains(column.Header))
            .Select(column => ((int, string)?)column)
            .FirstOrDefault();

    public void Drop(Binding binding)
    {
        Bindings.Remove(binding);
        Ignored.Add((binding.Index, binding.Header));
        if (this[binding.Column] == binding)
        {
            byColumn.Remove(binding.Column);
        }
    }

    private void Place(int index, string header, Renames renames)
    {
        var target = renames.TargetOf(header);
        if (target == Renames.Ignore)
        {
            Renamed.Add(header);
            Ignored.Add((index, header));
        }
        else if (target is not null && Shape.Bind(index, target) is { } mapped)
        {
            var said = HeaderText.Parse(header);
            Renamed.Add(header);
            Bindings.Add(
                mapped with
                {
                    Header = header,
                    Certainty = Certainty.Mapped,
                    Currency = mapped.Currency ?? (Currencies.IsMoney(mapped.Column) ? said.Currency : null),
                    Per = mapped.Per ?? (mapped.Column.Name == "price" ? said.Per : null),
                    IsPerPack =
                        mapped.IsPerPack || (mapped is { Column.Name: "price", Per: null } && said is { NamesPack: true, Per: null }),
                    IsNegated = target.StartsWith('-'),
                    InWorkingDays =
                        mapped.InWorkingDays
                        || (said.InWorkingDays && mapped is { Unit: Core.Units.TimeUnit.Day, Column.Kind: ColumnKind.Duration }),
                }
            );
        }
        else if (Shape.TakesPeriods && DateText.Parse(target ?? DemandWord().Replace(header, "")) is { } date)
        {
            Periods.Add(new(index, header, date));
            Renamed.AddRange(target is null ? [] : [header]);
        }
        else if (HeaderText.Squash(header) is "leadtimeunit" or "leadtimeunits" or "leadtimeuom" or "ltunit" or "ltuom")
        {
            LeadTimeUnit = (index, header);
        }
        else if (header.Length <= LongestHeader && Shape.Bind(index, header) is { } binding)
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
