using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Leftovers;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Rows;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Reading;

/// <summary>Reads the rows under a header, and reports each cell that is not what its column allows.</summary>
internal sealed class TableReader
{
    private static readonly Column HistoryDate = Shapes.HistoryLines["date"];
    private static readonly Column HistoryQuantity = Shapes.HistoryLines["quantity"];

    private readonly Sheet sheet;
    private readonly ReadContext context;
    private readonly CellReader cells;
    private readonly int errorsBefore;
    private readonly bool hasWeeks;
    private readonly List<Rename> remarkRenames = [];

    private TableReader(Sheet sheet, Layout layout, ReadContext context)
    {
        (this.sheet, Layout, this.context, errorsBefore) = (sheet, layout, context, context.ErrorCount);
        Rows = new(sheet, layout, context);
        Leftovers = new(Rows, layout, File, context);
        SiteColumns.Recognise(Leftovers, layout, context);
        Adoption.Apply(Leftovers, layout);
        GroupColumns.Recognise(Leftovers, layout, context.Groups);
        PeriodBindings = [.. layout.Periods.Select(period => new Binding(period.Index, period.Header, HistoryQuantity))];
        var surveyed = layout.Bindings.Where(binding =>
            binding.Column.Kind is not (ColumnKind.Text or ColumnKind.YesNo or ColumnKind.Choice)
        );
        cells = new(new(Rows.All(), [.. surveyed, .. PeriodBindings], context.Options, sheet.Delimiter == ',' ? DecimalMark.Point : null));
        hasWeeks = layout[HistoryDate] is { } date && PeriodText.NamesWeeks(date.Header);
        Remarks = new(this, sheet, context);
        context.Tables.Add(this);
        LoadStoredParts();
    }

    public Layout Layout { get; }

    public string File => sheet.Label;

    public DataRows Rows { get; }

    public LeftoverColumns Leftovers { get; }

    public Remarks Remarks { get; }

    /// <summary>One for each of the layout's periods.</summary>
    public IReadOnlyList<Binding> PeriodBindings { get; }

    /// <summary>Whether its columns left so much open that no row was read.</summary>
    public bool IsRefused { get; private set; }

    /// <summary>Each --map that had an effect here.</summary>
    public IEnumerable<Rename> Renames => Layout.Renamed.Values.Concat(remarkRenames);

    /// <summary>Null, with the errors reported, where the sheet has no usable header.</summary>
    public static TableReader? Open(Sheet sheet, Shape shape, ReadContext context) =>
        Open(sheet, HeaderSearch.Find(sheet, shape, context.Renames) ?? throw new BadInputException("is empty"), context);

    public static TableReader? Open(Sheet sheet, Layout layout, ReadContext context) =>
        HeaderReport.Accept(layout, sheet.Label, context) ? new(sheet, layout, context) : null;

    public void Uses(Rename rename)
    {
        context.Renames.MarkUsed(rename);
        remarkRenames.Add(rename);
    }

    /// <summary>Whether a column of units has the same one in every row.</summary>
    public bool IsUniform(Column unit) => Layout[unit] is { } binding && Leftovers.At(binding.Index) is { Values.Count: 1 };

    /// <summary>Claim what you understand of <see cref="Leftovers"/> first. The rest is judged here.</summary>
    /// <param name="mayBeEmpty">A column that must be there, but that the caller requires only of some rows.</param>
    /// <param name="counts">Whether a row is to be read at all.</param>
    public IEnumerable<Record> Records(Column? mayBeEmpty = null, Func<Row, bool>? counts = null)
    {
        new LeftoverChecks(this, context).Run();
        HeaderReport.ReportMapping(Layout, Rows.Conditions.Select(one => one.Index), File, context);
        if (IsRefused = context.ErrorCount > errorsBefore)
        {
            yield break;
        }

        var record = new Record(File, Layout, context);
        Column[] required = [.. Layout.Shape.Required.Where(column => column != mayBeEmpty)];
        var bindings = Layout.Bindings.Select(binding => (binding, Layout.Shape.Required.Contains(binding.Column))).ToArray();
        var sku = Layout.Named("sku");
        var (firstHidden, hidden) = (0, 0);
        foreach (var row in Rows.Read(cells, Remarks.Meet).Where(row => counts?.Invoke(row) != false))
        {
            if (row.IsHidden && hidden++ == 0)
            {
                firstHidden = row.Number;
            }

            record.Start(row);
            foreach (var (binding, isRequired) in bindings)
            {
                if (row[binding.Index] is not null && Read(record, binding, isRequired) is { } cell)
                {
                    record.Add(binding.Column, binding == sku ? Spelt(record, binding, (string)cell) : cell);
                }
            }

            foreach (var column in required)
            {
                record.Require(column);
            }

            if (row.IsContinuation)
            {
                context.Tally(new(File, row.Number), $"has no {Layout.Id!.Column.Name}, and was read as going on from the row above");
            }

            yield return record;
        }

        if (hidden > 0 && context.Options.HiddenRows is null)
        {
            context.Error(
                new(File, firstHidden),
                $"is hidden, as by a filter ({Phrases.Count(hidden, "row")} in all). "
                    + "Leave such rows out with --hidden-rows skip, or count them with --hidden-rows read"
            );
        }
    }

    /// <summary>The value of a cell if it has a good one. Nothing is reported.</summary>
    public object? Peek(Row row, Binding binding) =>
        row[binding.Index] is null ? null : cells.Read(binding, RawOf(row, binding), false).Cell;

    /// <summary>The value of a cell that is not empty, or null where it says that there is none or cannot be read.</summary>
    public object? Read(Record record, Binding binding, bool isRequired = false)
    {
        if (binding.Column == OfferRows.LeadTime && record.Raw[binding.Index] is string text && DurationText.IsInStock(text))
        {
            var days = context.InStockLeadTime.Days;
            record.Doubt(binding.Column, $"a lead time from the supplier's stock, which took in_stock_lead_time_days, {CellText.Of(days)}");
            return days;
        }

        if (binding.Column == OfferRows.LeadTime && Layout.LeadTimeUnit is var (index, header) && Row.TextOf(record.Raw[index]) is { } word)
        {
            if (HeaderText.Parse(word) is not { Stem: "", Unit: not null } unit)
            {
                var place = new Place(File, record.Row, header, word);
                record.Error(binding.Column, place, "must be hours, days, working days, weeks, months or years");
                return null;
            }

            binding = binding with { Unit = unit.Unit, InWorkingDays = unit.InWorkingDays, HoursEach = unit.HoursEach };
        }

        var reading = PrintFacts.Forgive(Layout, binding, cells.Read(binding, RawOf(record.Raw, binding), isRequired));
        Report(record, binding, reading);
        if (reading.Cell is DateOnly)
        {
            record.Span = reading.Span;
        }

        if (reading.Cell is not null && (reading.Currency ?? binding.Currency) is { } mark)
        {
            if (Money.IsOfOffer(binding.Column))
            {
                record.OfferMarks.Add((binding.Column, mark));
            }
            else
            {
                context.Money.Saw(mark, record.Place(binding));
            }
        }

        return reading.Cell;
    }

    private void Report(Record record, Binding binding, Reading reading)
    {
        if (reading is { Error: { } ofColumn, IsOfColumn: true })
        {
            record.ColumnError(binding, ofColumn);
        }
        else if (reading.Error is { } error)
        {
            record.Error(binding.Column, record.Place(binding), error);
        }
        else if (reading.Doubt is { } concern)
        {
            record.Doubt(binding.Column, concern);
        }
        else if (reading.Notice is { } notice && (reading.Cell is not null || binding.Column != HistoryQuantity))
        {
            context.Tally(record.Place(binding), notice);
        }
    }

    /// <summary>The cell, and for a history's date what its header and a column of years add.</summary>
    private object RawOf(Row row, Binding binding)
    {
        var raw = row[binding.Index]!;
        if (binding.Column != HistoryDate)
        {
            return raw;
        }

        if (Layout[Qualifiers.Year] is { } years && PeriodText.Parse(raw) is { } period && PeriodText.YearOf(row[years.Index]) is { } year)
        {
            return period.In(year, hasWeeks ? TimeUnit.Week : TimeUnit.Month);
        }

        return hasWeeks ? PeriodText.AsWeek(raw) : raw;
    }

    private string Spelt(Record record, Binding binding, string sku)
    {
        if (context.Skus.OtherSpelling(sku) is not { } known)
        {
            return sku;
        }

        context.Tally(record.Place(binding), "was read as the known part whose id it spells another way");
        return known;
    }

    private void LoadStoredParts()
    {
        var isAboutOffers = Layout.Bindings.Exists(binding => Money.IsOfOffer(binding.Column) || Qualifiers.Include(binding.Column));
        if (context.Stored is { } stored && Layout.Named("sku") is { } sku && (isAboutOffers || Layout.Shape != Shapes.Parts))
        {
            stored.Load(Rows.Peek().Select(row => Peek(row, sku)).OfType<string>().SelectMany(PartNumbers.SpellingsOf));
        }
    }
}
