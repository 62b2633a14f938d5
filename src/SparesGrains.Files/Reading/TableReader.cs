using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.Reading;

/// <summary>Reads the rows under a header, and reports each cell that is not what its column allows.</summary>
internal sealed class TableReader
{
    private readonly Sheet sheet;
    private readonly ReadContext context;
    private readonly CellReader cells;
    private readonly HashSet<(int Column, bool IsAmbiguous)> faultyColumns = [];

    private TableReader(Sheet sheet, Layout layout, ReadContext context)
    {
        (this.sheet, Layout, this.context) = (sheet, layout, context);
        PeriodBindings = [.. layout.Periods.Select(period => new Binding(period.Index, period.Header, Shapes.HistoryLines["quantity"]))];
        var surveyed = layout.Bindings.Where(binding =>
            binding.Column.Kind is not (ColumnKind.Text or ColumnKind.YesNo or ColumnKind.Choice)
        );
        cells = new(new(Rows(), [.. surveyed, .. PeriodBindings], context.Options, sheet.Delimiter == ',' ? DecimalMark.Point : null));
    }

    public Layout Layout { get; }

    public string File => sheet.Label;

    /// <summary>One for each of the layout's periods.</summary>
    public IReadOnlyList<Binding> PeriodBindings { get; }

    /// <summary>Null, with the errors reported, where the sheet has no usable header.</summary>
    public static TableReader? Open(Sheet sheet, Shape shape, ReadContext context) =>
        Open(sheet, HeaderSearch.Find(sheet, shape, context) ?? throw new BadInputException("is empty"), context);

    public static TableReader? Open(Sheet sheet, Layout layout, ReadContext context) =>
        HeaderSearch.Accept(layout, sheet.Label, context) ? new(sheet, layout, context) : null;

    /// <param name="mayBeEmpty">A column that must be there, but that the caller requires only of some rows.</param>
    public IEnumerable<Record> Records(Column? mayBeEmpty = null)
    {
        HeaderSearch.ReportMapping(Layout, File, context);
        var record = new Record(File, Layout, context);
        var filter = new RowFilter(sheet, Layout, context);
        var id = Layout[Layout.Shape.Columns[0]]!;
        Column[] required = [.. Layout.Shape.Required.Where(column => column != mayBeEmpty)];
        var bindings = Layout.Bindings.Select(binding => (binding, Layout.Shape.Required.Contains(binding.Column))).ToArray();
        var totals = new ColumnTotals(Layout, cells);
        var price = Layout[OfferRows.Price];
        var pack = price is { IsPerPack: true } ? Layout[OfferRows.PricePer] ?? Layout.PackSize : null;
        var terms = Preamble.TermsOf(sheet, Layout, context);
        foreach (var row in Rows().Where(filter.IsData))
        {
            if (row[id.Index] is null && totals.AreIn(row, Rows()))
            {
                context.Tally(new(File, row.Number), "was taken for a row of totals and left out");
                continue;
            }

            record.Start(row);
            foreach (var (binding, isRequired) in bindings)
            {
                if (row[binding.Index] is not null && Read(record, binding, isRequired) is { } cell)
                {
                    record.Add(binding.Column, cell);
                }
            }

            Array.ForEach(required, record.Require);
            if (price is not null && record.Has(price.Column))
            {
                Complete(record, price, pack, terms);
            }

            yield return record;
        }
    }

    /// <summary>The value of a cell that is not empty, or null where it says that there is none or cannot be read.</summary>
    public object? Read(Record record, Binding binding, bool isRequired = false)
    {
        if (binding.Column == OfferRows.LeadTime && Layout.LeadTimeUnit is var (index, header) && Row.TextOf(record.Raw[index]) is { } word)
        {
            if (HeaderText.Parse(word) is not { Stem: "", Unit: not null } unit)
            {
                record.Flaw(binding.Column);
                context.Error(new(File, record.Row, header, word), "must be hours, days, working days, weeks, months or years");
                return null;
            }

            binding = binding with { Unit = unit.Unit, InWorkingDays = unit.InWorkingDays };
        }

        var reading = cells.Read(binding, record.Raw[binding.Index]!, isRequired);
        if (reading.Error is { } error)
        {
            record.Flaw(binding.Column);
            var column = binding.Column == Shapes.HistoryLines["quantity"] ? -1 : binding.Index;
            if (!reading.IsOfColumn || faultyColumns.Add((column, error.StartsWith("may be", StringComparison.Ordinal))))
            {
                context.Error(record.Place(binding), error);
            }
        }
        else if (reading.Notice is { } notice && (reading.Cell is not null || binding.Column != Shapes.HistoryLines["quantity"]))
        {
            context.Tally(record.Place(binding), notice);
        }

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

    /// <summary>Adds what the header and the lines above it say of a row's price.</summary>
    private static void Complete(Record record, Binding price, Binding? pack, List<(Column Column, object Cell)> terms)
    {
        if (pack is not null && record[pack.Column] is not > 0.0 && (record[pack.Column] is not null || !record.Has(pack.Column)))
        {
            record.Error(pack.Column, "must say how many units the pack holds");
        }

        record.Default(OfferRows.PricePer, pack is not null && record[pack.Column] is double units and > 0 ? units : price.Per);
        foreach (var (column, cell) in terms)
        {
            record.Default(column, cell);
        }
    }

    private IEnumerable<Row> Rows()
    {
        foreach (var row in sheet.Rows(Layout.Shape == Shapes.History ? context.Limits.HistoryRows : context.Limits.Rows))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (row.Number > Layout.Row.Number)
            {
                yield return row;
            }
        }
    }
}
