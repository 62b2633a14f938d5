using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Rows;

namespace SparesGrains.Files.History;

/// <summary>Reads history that has a column a period, in any order.</summary>
internal sealed class WideHistory(TableReader table, PeriodCalendar calendar, int[] periods, Histories histories, ReadContext context)
{
    private readonly List<(PartAt Part, Origin Origin)> emptyRows = [];
    private readonly SignCheck signs = new(table.File, context);
    private readonly Twins twins = new(table);
    private readonly HashSet<(PartAt Part, int Source)> sources = [];
    private readonly Dictionary<PartAt, (int Row, int Mark)> firstRows = [];
    private readonly Dictionary<PartAt, int> starts = [];
    private readonly int firstRow = histories.Rows.Count;
    private int lastFilled;
    private bool hasZeros;
    private long blanks;

    /// <summary>Null where the table has no periods, or, with an error, periods that make no calendar.</summary>
    public static WideHistory? Of(TableReader table, Histories histories, ReadContext context)
    {
        var headers = table.Layout.Periods;
        if (headers.Count == 0)
        {
            return null;
        }

        var place = new Place(table.File, table.Layout.Row.Number);
        if (headers.Find(header => header.Date.Span != headers[0].Date.Span) is { } odd)
        {
            context.Error(
                place with
                {
                    Column = odd.Header,
                },
                $"is a {odd.Date.Span.ToName()}, but {headers[0].Header} is a "
                    + $"{headers[0].Date.Span.ToName()}. Leave out what is not a period of the history with --map \"Their header=ignore\""
            );
            return null;
        }

        DateOrder[] orders =
            !headers.Exists(header => header.Date.IsAmbiguous) ? [headers.Select(header => header.Date.Proves).Max() ?? default]
            : context.Options.Dates is { } given ? [given]
            : [DateOrder.Dmy, DateOrder.Mdy];
        var readings = orders.Select(order => Arrange(headers, order)).ToList();

        // Twelve columns from 01/01 to 01/12 are the months of a year, not the first days of January.
        var sound = readings.Where(reading => reading.Fault is null).OrderBy(reading => reading.Calendar.Period == TimeUnit.Day).ToList();
        if (sound.Count == 0 || (sound.Count > 1 && sound[1].Calendar.Period != TimeUnit.Day))
        {
            context.Error(
                place,
                readings[0].Fault ?? "has dates that may have the day or the month first. Say which with --dates dmy or --dates mdy"
            );
            return null;
        }

        context.Notice(
            new(table.File),
            $"has {headers.Count} {sound[0].Calendar.Period.ToName()}{(headers.Count == 1 ? "" : "s")} "
                + $"of demand history from {CellText.Of(sound[0].Calendar.Start)}"
        );
        return new(table, sound[0].Calendar, sound[0].Periods, histories, context);
    }

    /// <param name="factor">Stock units in the row's unit.</param>
    public void Add(PartAt part, Record record, double factor = 1, Movement movement = Movement.Issue)
    {
        histories.Reserve(periods.Length);
        var quantities = new double[periods.Length];
        var (filled, firstFilled) = (0, periods.Length);
        for (var at = 0; at < periods.Length; at++)
        {
            var binding = table.PeriodBindings[at];
            var raw = record.Raw[binding.Index];
            if (
                (
                    raw is "0" or 0.0 ? 0
                    : raw is null ? null
                    : (double?)table.Read(record, binding)
                ) is
                { } quantity
            )
            {
                quantities[periods[at]] = factor * (movement == Movement.Return ? 0 - Math.Abs(quantity) : quantity);
                hasZeros |= quantity == 0;
                filled++;
                firstFilled = Math.Min(firstFilled, periods[at]);
                lastFilled = Math.Max(lastFilled, periods[at]);
                signs.Add(quantity);
            }
        }

        var origin = new Origin(record.File, record.Layout, record.Row, record.IsFlawed);
        if (filled == 0)
        {
            emptyRows.Add((part, origin));
        }
        else
        {
            blanks += periods.Length - filled;
            starts[part] = Math.Min(firstFilled, starts.GetValueOrDefault(part, firstFilled));
            histories.Add(part, calendar, quantities, origin, IsFurtherDemand(part, record, movement));
        }
    }

    /// <summary>In a table of history, rows of other stores add up. Beside its bins or offers a part's history may be repeated.</summary>
    private bool IsFurtherDemand(PartAt part, Record record, Movement movement)
    {
        if (table.Layout.Shape != Shapes.History)
        {
            var isOtherStore = twins.HasPlaces && sources.Add((part, twins.PlaceOf(record.Raw))) && histories.Has(part);
            if (isOtherStore && context.Options is { SumHistory: false, Repeats: null })
            {
                context.Doubt(new("history", part.Id, "quantity", null, "a history beside each of a part's bins, which counts once"));
            }

            return context.Options.Repeats == Repeats.Add && (isOtherStore || table.Layout.Named("supplier") is null);
        }

        if (table.Leftovers.All.Count == 0 || context.Options.SumHistory)
        {
            return context.Options.Repeats == Repeats.Add;
        }

        var mark = twins.MarkOf(record.Raw);
        var source = HashCode.Combine(twins.PlaceOf(record.Raw), twins.LineOf(record.Raw), movement);
        var addsUp = sources.Add((part, source)) || context.Options.Repeats == Repeats.Add;
        if (!firstRows.TryAdd(part, (record.Row, mark)) && !addsUp && firstRows[part].Mark != mark && context.Options.Repeats is null)
        {
            var row = firstRows[part].Row;
            record.ColumnError(
                table.Layout.Id!,
                $"has a history in row {row} too. {twins.AdviceOn(row, record.Row)}To add them up, use --sum-history"
            );
            return true;
        }

        return addsUp;
    }

    /// <summary>An empty row is a part without demand where the table leaves out its zeros, and else a part without a history.</summary>
    public void Finish()
    {
        signs.Check(null);
        foreach (var (part, origin) in emptyRows.Where(row => !hasZeros && blanks > 0 && !histories.Has(row.Part)))
        {
            histories.Add(part, calendar, new double[periods.Length], origin);
        }

        // Months to come, in a sheet laid out for the whole year, would thin every part's demand.
        var count = periods.Length;
        if (hasZeros && count - 1 - lastFilled is > 0 and var unused && histories.Rows.Count - firstRow is > 1 and var parts)
        {
            blanks -= (long)unused * parts;
            EndBefore(count = lastFilled + 1, $"has only empty cells from {CellText.Of(calendar.DateOf(count))} on");
        }

        var running = Enumerable.Range(1, count - 1).FirstOrDefault(index => calendar.IsRunning(index, context.Options.Today));
        var own = histories.Rows.Skip(firstRow);
        if (running > 0 && own.All(history => history.Quantities.Skip(running + 1).All(quantity => quantity == 0)))
        {
            foreach (var history in own.Where(one => one.Quantities[running] > 0 && !one.Quantities.Take(running).Any(units => units > 0)))
            {
                context.Doubt(PeriodSums.OnlyUnfinished(PartAt.Of(history), history.Quantities[running]));
            }

            EndBefore(running, $"has the {calendar.Period.ToName()} of {CellText.Of(calendar.DateOf(running))}, which is not over yet");
        }

        if (hasZeros)
        {
            StartLate();
        }

        if (blanks > 0)
        {
            context.Notice(
                new(table.File),
                FormattableString.Invariant($"has empty cells in its history ({blanks:N0}), which count as no demand")
            );
        }
    }

    /// <summary>In a table that writes its zeros, empty cells before a part's first figure are the time before it existed.</summary>
    private void StartLate()
    {
        var late = 0;
        for (var row = firstRow; row < histories.Rows.Count; row++)
        {
            var history = histories.Rows[row];
            if (starts.GetValueOrDefault(PartAt.Of(history)) is > 0 and var start && start < history.Quantities.Count)
            {
                histories.Rows[row] = history.Since(calendar.DateOf(start));
                context.Doubt(
                    new(
                        "history",
                        PartAt.Of(history).Id,
                        "date",
                        calendar.DateOf(start),
                        "a new part, whose history begins at its first filled cell"
                    )
                );
                (blanks, late) = (blanks - start, late + 1);
            }
        }

        if (late > 0)
        {
            context.Notice(
                new(table.File),
                $"has empty cells before the first figure of {Phrases.Count(late, "part")}, taken as the time before it was in use"
            );
        }
    }

    private void EndBefore(int period, string why)
    {
        for (var row = firstRow; row < histories.Rows.Count; row++)
        {
            histories.Rows[row] = histories.Rows[row] with { Quantities = [.. histories.Rows[row].Quantities.Take(period)] };
        }

        context.Notice(new(table.File), $"{why}, so its history ends before that");
    }

    private static (PeriodCalendar Calendar, int[] Periods, string? Fault) Arrange(List<PeriodHeader> headers, DateOrder order)
    {
        if (headers.Exists(header => header.Date.Under(order) is null))
        {
            return order == DateOrder.Dmy && headers.TrueForAll(header => header.Date.MonthFirst is not null)
                ? Arrange(headers, DateOrder.Mdy) is { Fault: not null } other
                    ? other
                    : (default, [], "has the month first in its dates, not the day")
                : (default, [], "has dates with the day first and dates with the month first");
        }

        var dates = headers.ConvertAll(header => header.Date.Under(order)!.Value);
        var sorted = dates.Distinct().Order().ToList();
        var period = headers[0].Date.Span is not TimeUnit.Day and var span
            ? span
            : PeriodCalendar.PeriodOf(sorted)
                ?? (
                    sorted.Zip(sorted.Skip(1)).All(pair => pair.Second.DayNumber - pair.First.DayNumber >= 25)
                        ? TimeUnit.Month
                        : TimeUnit.Day
                );
        var calendar = PeriodCalendar.From(sorted[0], period);
        int[] periods = [.. dates.Select(calendar.IndexOf)];
        var twice = headers.Zip(periods).GroupBy(pair => pair.Second, pair => pair.First.Header).FirstOrDefault(same => same.Count() > 1);
        var gap = Enumerable.Range(0, periods.Length).Except(periods).Select(index => (int?)index).FirstOrDefault();
        var fault =
            twice is not null ? $"has two columns for one {period.ToName()}: {string.Join(" and ", twice.Take(2))}"
            : gap is { } missing
                ? $"has no column for the {period.ToName()} of {CellText.Of(calendar.DateOf(missing))}. "
                    + "A history needs a column for each day, week, month or year, with none missing"
            : null;
        return (calendar, periods, fault);
    }
}
