using System.Runtime.InteropServices;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.History;

/// <summary>Reads the history table. With a row a period, a period without a row had no demand.</summary>
internal sealed class HistoryTable(TableReader table, Histories histories, ReadContext context)
{
    private const int LongestGapYears = 10;

    private static readonly Column Sku = Shapes.HistoryLines["sku"];
    private static readonly Column Date = Shapes.HistoryLines["date"];
    private static readonly Column Quantity = Shapes.HistoryLines["quantity"];
    private static readonly Column Length = Shapes.HistoryLines["period_length"];

    private readonly OrderedDictionary<string, (TimeUnit? Period, List<Line> Lines)> parts = new(Ids.Comparer);
    private readonly Dictionary<DateOnly, int> firstRows = [];
    private readonly Movements movements = new(table, context);
    private TimeUnit? span;

    public static void Read(TableReader table, Histories histories, ReadContext context)
    {
        var layout = table.Layout;
        if (layout.Periods.Count > 0 && !layout.Has(Date))
        {
            layout.Bindings.FindAll(binding => binding.Column != Sku).ForEach(layout.Drop);
            var wide = WideHistory.Of(table, histories, context);
            foreach (var record in table.Records().Where(record => !record.HasFlawedKey))
            {
                wide?.Add((string)record[Sku]!, record);
            }

            wide?.Finish();
        }
        else if (layout.Has(Date) && layout.Has(Quantity))
        {
            new HistoryTable(table, histories, context).ReadLong();
        }
        else
        {
            HeaderSearch.ReportMissing(layout, (layout.Has(Date) ? Quantity : Date).Name, table.File, context);
        }
    }

    private void ReadLong()
    {
        foreach (var record in table.Records())
        {
            record.Require(Date);
            if (!record.IsFlawed)
            {
                Collect(record);
            }
        }

        // An export states its periods, and is read back whatever it holds.
        if (!table.Layout.Has(Length))
        {
            movements.Check(table.Layout[Quantity]);
        }

        var common = firstRows.Count == 0 ? default : CommonCalendar();
        histories.Reserve(parts.Values.Sum(part => (long)CalendarOf(part.Period, part.Lines).Count));
        foreach (var (sku, (period, lines)) in parts)
        {
            var origin = new Origin(table.File, table.Layout, lines[0].Row, false);
            var (calendar, length) = CalendarOf(period, lines);
            lines.Sort((one, other) => (one.Date, one.Row).CompareTo((other.Date, other.Row)));
            histories.Add(sku, calendar, Quantities(sku, CollectionsMarshal.AsSpan(lines), calendar, length), origin);
        }

        (Calendar Calendar, int Count) CalendarOf(TimeUnit? stated, List<Line> lines) =>
            stated is { } period && Calendar.From(lines.Min(line => line.Date), period) is var own
                ? (own, own.IndexOf(lines.Max(line => line.Date)) + 1)
                : common;
    }

    private void Collect(Record record)
    {
        var (sku, date) = ((string)record[Sku]!, (DateOnly)record[Date]!);
        var period = record[Length] is string length ? Words.TimeUnitOf(length) : null;
        if (!parts.TryGetValue(sku, out var part))
        {
            parts[sku] = part = (period, []);
        }

        if (period != part.Period)
        {
            record.Error(Length, $"differs from an earlier row of {sku}");
        }
        else if (period is null && span is not null && span != record.Span)
        {
            record.Error(Date, $"is a {record.Span.ToName()}, but earlier rows have a {span.Value.ToName()}");
        }

        if (part.Period is null)
        {
            span ??= record.Span;
            firstRows.TryAdd(date, record.Row);
        }

        if (!record.Has(Quantity))
        {
            context.Tally(record.Place(Quantity), "has no quantity, which counts as no demand");
        }

        part.Lines.Add(new(date, record.Row, record[Quantity] as double? ?? 0));
        movements.Add(part.Lines[^1].Quantity);
        movements.AddKind(record.Raw);
    }

    private (Calendar Calendar, int Count) CommonCalendar()
    {
        var dates = firstRows.Keys.Order().ToList();
        foreach (var (before, after) in dates.Zip(dates.Skip(1)).Where(pair => pair.Second.Year - pair.First.Year > LongestGapYears))
        {
            // One mistyped year would stretch every part's history, and thin its demand.
            var stray = dates.IndexOf(after) * 2 > dates.Count ? after : before;
            context.Error(
                new(table.File, firstRows[stray], table.Layout[Date]!.Header, CellText.Of(stray)),
                $"lies more than {LongestGapYears} years from the rest of the history"
            );
            return (Calendar.From(dates[0], TimeUnit.Year), dates[^1].Year - dates[0].Year + 1);
        }

        var period = span == TimeUnit.Day ? Calendar.PeriodOf(dates) : span;
        var calendar = Calendar.From(dates[0], period ?? TimeUnit.Month);
        var count = calendar.IndexOf(dates[^1]) + 1;
        context.Notice(
            new(table.File),
            $"has {count} {calendar.Period.ToName()}{(count == 1 ? "" : "s")} of demand history from "
                + CellText.Of(calendar.Start)
                + (period is null ? ", added up from its dates" : "")
        );
        if (period == TimeUnit.Month && dates.Count > 3 && dates.TrueForAll(date => calendar.IndexOf(date) % 3 == 0))
        {
            context.Notice(
                new(table.File),
                "has a date only every third month. If those are quarters, add a row of 0 two months after the last, or demand is overstated"
            );
        }

        return (calendar, count);
    }

    private double[] Quantities(string sku, Span<Line> lines, Calendar calendar, int length)
    {
        var quantities = new double[length];
        for (var (at, first) = (0, 0); at < lines.Length; at++)
        {
            var line = lines[at];
            first = line.Date == lines[first].Date ? first : at;
            if (first == at || context.Options.SumHistory)
            {
                quantities[calendar.IndexOf(line.Date)] += line.Quantity;
            }
            else if (line.Quantity == lines[first].Quantity)
            {
                context.Tally(new(table.File, line.Row), "repeats an earlier row and was left out. If both are demand, use --sum-history");
            }
            else
            {
                context.Error(
                    new(table.File, line.Row, table.Layout[Quantity]!.Header, CellText.Of(line.Quantity)),
                    $"conflicts with row {lines[first].Row}, which has {CellText.Of(lines[first].Quantity)} for {sku} on {CellText.Of(line.Date)}. "
                        + "If both are demand, use --sum-history"
                );
            }
        }

        return quantities;
    }

    private readonly record struct Line(DateOnly Date, int Row, double Quantity);
}
