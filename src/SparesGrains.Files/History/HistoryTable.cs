using System.Collections.Frozen;
using System.Runtime.InteropServices;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Measures;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Rows;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.History;

/// <summary>Reads the history table. With a row a period, a period without a row had no demand.</summary>
internal sealed class HistoryTable(TableReader table, Histories histories, ReadContext context)
{
    private const int LongestGapYears = 10;

    private static readonly Column Date = Shapes.HistoryLines["date"];
    private static readonly Column Quantity = Shapes.HistoryLines["quantity"];
    private static readonly Column Length = Shapes.HistoryLines["period_length"];

    private readonly OrderedDictionary<PartAt, (TimeUnit? Period, List<Line> Lines)> parts = [];
    private readonly Dictionary<DateOnly, int> rowCounts = [];
    private readonly HashSet<DateOnly> markers = [];
    private readonly HashSet<DateOnly> otherDates = [];
    private readonly HashSet<int> returnRows = [];
    private readonly Movements movements = new(table, context);
    private readonly QuantityUnits units = new(table, context);
    private readonly Twins twins = new(table);
    private TimeUnit? span;
    private Movement movement;

    /// <summary>Positive issues less negative ones.</summary>
    private long issueSigns;
    private double issueUnits;

    public static void Read(TableReader table, Histories histories, ReadContext context)
    {
        var layout = table.Layout;
        if (layout.Periods.Count > 0 && !layout.Has(Date))
        {
            layout
                .Bindings.FindAll(binding => binding.Column.Name is not ("sku" or "site") && !Qualifiers.Include(binding.Column))
                .ForEach(layout.Drop);
            new HistoryTable(table, histories, context).ReadWide();
        }
        else if (layout.Has(Date) && layout.Has(Quantity))
        {
            new HistoryTable(table, histories, context).ReadLong();
        }
        else
        {
            HeaderReport.ReportMissing(layout, (layout.Has(Date) ? Quantity : Date).Name, table.File, context);
            HeaderReport.AddMapping(layout, table.File, context);
        }
    }

    private void ReadWide()
    {
        var wide = WideHistory.Of(table, histories, context);
        foreach (var record in table.Records(counts: IsDemand).Where(record => !record.HasFlawedKey))
        {
            wide?.Add(record.At, record, units.FactorOf(record, record.Sku!), movement);
        }

        movements.Report();
        wide?.Finish();
    }

    private void ReadLong()
    {
        foreach (var record in table.Records(counts: IsDemand))
        {
            record.Require(Date);
            if (!record.IsFlawed)
            {
                Collect(record);
            }
        }

        movements.Report();
        SettleSigns();
        var common = rowCounts.Count == 0 ? null : CommonWindow();
        Window WindowOf(TimeUnit? stated, List<Line> lines) =>
            stated is { } period && PeriodCalendar.From(lines.Min(line => line.Date), period) is var own
                ? new(own, own.IndexOf(lines.Max(line => line.Date)) + 1, IsOfEvents: false, FrozenSet<DateOnly>.Empty)
                : common!;
        histories.Reserve(parts.Values.Sum(part => (long)WindowOf(part.Period, part.Lines).Count));
        var sums = new PeriodSums(table, twins, movements.AreTyped, context);
        foreach (var (at, (period, lines)) in parts)
        {
            var (origin, window) = (new Origin(table.File, table.Layout, lines[0].Row, false), WindowOf(period, lines));
            histories.Add(at, window.Calendar, sums.Of(at, lines, window), origin);
        }
    }

    private bool IsDemand(Row row)
    {
        movement = movements.Of(row);
        if (movement == Movement.Other && table.Layout[Date] is { } column && table.Peek(row, column) is DateOnly date)
        {
            otherDates.Add(date);
        }

        return movement is Movement.Issue or Movement.Return;
    }

    /// <summary>Where the types tell the issues, the sign that most of them have is that of demand.</summary>
    private void SettleSigns()
    {
        var check = new SignCheck(table.File, context);
        var sign = movements.AreTyped && (issueSigns == 0 ? issueUnits : issueSigns) < 0 ? -1 : 1;
        foreach (var (_, lines) in parts.Values)
        {
            foreach (ref var line in CollectionsMarshal.AsSpan(lines))
            {
                var isReturn = returnRows.Contains(line.Row);
                line = line with { Quantity = isReturn ? 0 - Math.Abs(line.Quantity) : (sign * line.Quantity) + 0.0 };
                check.Add(isReturn ? 0 : line.Quantity);
            }
        }

        // An export states its periods, and is read back whatever it holds.
        if (!table.Layout.Has(Length))
        {
            check.Check(table.Layout[Quantity]);
        }
    }

    private void Collect(Record record)
    {
        var (at, date) = (record.At, (DateOnly)record[Date]!);
        var period = record[Length] is string length ? Words.TimeUnitOf(length) : null;
        if (!parts.TryGetValue(at, out var part))
        {
            parts[at] = part = (period, []);
        }

        if (period != part.Period)
        {
            record.Error(Length, $"differs from an earlier row of {at}");
        }
        else if (period is null && span is not null && span != record.Span)
        {
            record.Error(Date, $"is a {record.Span.ToName()}, but earlier rows have a {span.Value.ToName()}");
        }

        if (!record.Has(Quantity))
        {
            context.Tally(record.Place(Quantity), "has no quantity, which counts as no demand");
        }

        var quantity = (record[Quantity] as double? ?? 0) * units.FactorOf(record, at.Sku);
        if (part.Period is null)
        {
            span ??= record.Span;
            rowCounts[date] = rowCounts.GetValueOrDefault(date) + 1;
            if (quantity == 0)
            {
                markers.Add(date);
            }
        }

        // The time of day tells two issues apart too.
        var mark = HashCode.Combine(twins.MarkOf(record.Raw), record.Raw[table.Layout[Date]!.Index]);
        var source = HashCode.Combine(twins.PlaceOf(record.Raw), twins.LineOf(record.Raw));
        part.Lines.Add(new(date, record.Row, quantity, mark, source));
        if (movement == Movement.Return)
        {
            returnRows.Add(record.Row);
        }
        else
        {
            issueSigns += Math.Sign(quantity);
            issueUnits += quantity;
        }
    }

    private Window CommonWindow()
    {
        var dates = rowCounts.Keys.Order().ToList();
        var stored = parts.Keys.Select(at => context.Stored?[at.Sku]?.Period).FirstOrDefault(period => period is not null);
        var window = Window.Of(rowCounts, markers, span == TimeUnit.Day ? otherDates : [], span!.Value, context.Options.Today, stored);
        var kept = dates.FindAll(date => !window.Strays.Contains(date));
        foreach (var (before, after) in kept.Zip(kept.Skip(1)).Where(pair => pair.Second.Year - pair.First.Year > LongestGapYears))
        {
            // One mistyped year would stretch every part's history, and thin its demand.
            var stray = kept.IndexOf(after) * 2 > kept.Count ? after : before;
            var row = parts.Values.SelectMany(part => part.Lines).Where(line => line.Date == stray).Min(line => line.Row);
            context.Error(
                new(table.File, row, table.Layout[Date]!.Header, CellText.Of(stray)),
                $"lies more than {LongestGapYears} years from the rest of the history"
            );
            return new(PeriodCalendar.From(dates[0], TimeUnit.Year), dates[^1].Year - dates[0].Year + 1, true, FrozenSet<DateOnly>.Empty);
        }

        var calendar = window.Calendar;
        context.Notice(
            new(table.File),
            $"has {Phrases.Count(window.Count, calendar.Period.ToName())} of demand history from {CellText.Of(calendar.Start)}"
                + (span == TimeUnit.Day && PeriodCalendar.PeriodOf(kept) is null ? ", added up from its dates" : "")
        );
        var isQuarterly = kept.Count > 3 && kept.TrueForAll(date => calendar.IndexOf(date) % 3 == 0);
        if (calendar.Period == TimeUnit.Month && !window.IsOfEvents && isQuarterly)
        {
            context.Doubt(
                new(table.File),
                new("history", table.File, "date", null, "a history that may be in quarters"),
                "has a date only every third month. If those are quarters, add a row of 0 two months after the last, "
                    + "or demand is overstated"
            );
        }

        return window;
    }
}
