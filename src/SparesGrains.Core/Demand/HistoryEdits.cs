using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Demand;

/// <summary>Changes of one history, period by period.</summary>
internal static class HistoryEdits
{
    /// <summary>A period that the dates cover to this share is scaled up to a whole one. A week's edge can cut that much off a month.</summary>
    private const double LeastCoverage = 0.85;

    /// <summary>The history with periods of no demand added, so that it reaches from one day to another.</summary>
    /// <param name="end">The day after the last.</param>
    public static DemandHistory Spanning(this DemandHistory history, DateOnly start, DateOnly end)
    {
        var calendar = PeriodCalendar.Of(history);
        var (before, count) = (Math.Max(0, -calendar.IndexOf(start)), history.Quantities.Count);
        var after = Math.Max(0, calendar.IndexOf(end) - count);
        return before + after == 0
            ? history
            : history with
            {
                Start = calendar.DateOf(-before),
                Quantities = [.. new double[before], .. history.Quantities, .. new double[after]],
            };
    }

    /// <summary>The history with more demand on a day.</summary>
    public static DemandHistory Plus(this DemandHistory history, DateOnly date, double quantity)
    {
        var calendar = PeriodCalendar.Of(history);
        var wider = history.Spanning(date, calendar.DateOf(calendar.IndexOf(date) + 1));
        double[] quantities = [.. wider.Quantities];
        quantities[PeriodCalendar.Of(wider).IndexOf(date)] += quantity;
        return wider with { Quantities = quantities };
    }

    /// <summary>Two histories added up, in the longer of their periods, from the earlier start to the later end.</summary>
    public static DemandHistory Plus(this DemandHistory history, DemandHistory other)
    {
        var (coarse, fine) =
            new Duration(1, other.Period).Days > new Duration(1, history.Period).Days ? (other, history) : (history, other);
        if (fine.In(PeriodCalendar.Of(coarse)) is not { } added)
        {
            return coarse;
        }

        var sum = coarse.Spanning(added.Start, PeriodCalendar.EndOf(added));
        var first = PeriodCalendar.Of(sum).IndexOf(added.Start);
        return sum with { Quantities = [.. sum.Quantities.Select((units, at) => units + added.Quantities.ElementAtOrDefault(at - first))] };
    }

    /// <summary>Without the periods that ended before a day, as far as they have no demand.</summary>
    public static DemandHistory Since(this DemandHistory history, DateOnly? start)
    {
        var calendar = PeriodCalendar.Of(history);
        var idle = start is { } day ? history.Quantities.Take(calendar.IndexOf(day)).TakeWhile(units => units == 0).Count() : 0;
        return idle == 0 ? history : history with { Start = calendar.DateOf(idle), Quantities = [.. history.Quantities.Skip(idle)] };
    }

    /// <summary>
    /// Each return is taken off the issues of the year before it: off the latest period that had as many, or else off the latest ones
    /// in turn. What is left of it was issued before that, and is left out.
    /// </summary>
    public static DemandHistory Netted(this DemandHistory history)
    {
        if (!history.Quantities.Any(units => units < 0))
        {
            return history;
        }

        double[] net = [.. history.Quantities];
        var year = (int)Math.Round(Duration.FromYears(1).In(history.Period));
        for (var period = 0; period < net.Length; period++)
        {
            (var returned, net[period]) = (-net[period], Math.Max(0, net[period]));
            var earliest = Math.Max(0, period - year);
            var whole = returned > 0 ? Array.FindLastIndex(net, period, period - earliest + 1, units => units >= returned) : -1;
            for (var issue = whole < 0 ? period : whole; issue >= earliest && returned > 0; issue--)
            {
                var taken = Math.Min(returned, net[issue]);
                (net[issue], returned) = (Math.Round(net[issue] - taken, 9), returned - taken);
            }
        }

        return history with
        {
            Quantities = net,
        };
    }

    /// <summary>The history in other periods, with each of its own spread evenly over its days. Null if it covers none of them.</summary>
    public static DemandHistory? In(this DemandHistory history, PeriodCalendar other)
    {
        var own = PeriodCalendar.Of(history);
        if (own.Period == other.Period && other.DateOf(other.IndexOf(own.Start)) == own.Start)
        {
            return history;
        }

        var periods = new SortedDictionary<int, (double Units, int Days)>();
        for (var (day, end) = (own.Start, PeriodCalendar.EndOf(history)); day < end; day = day.AddDays(1))
        {
            var (from, to) = (own.IndexOf(day), other.IndexOf(day));
            var (units, days) = periods.GetValueOrDefault(to);
            periods[to] = (units + (history.Quantities[from] / own.DaysIn(from)), days + 1);
        }

        var whole = periods.Where(period => period.Value.Days >= LeastCoverage * other.DaysIn(period.Key)).ToList();
        return whole.Count == 0
            ? null
            : new(
                history.Sku,
                other.DateOf(whole[0].Key),
                other.Period,
                whole.ConvertAll(period => Math.Round(period.Value.Units * other.DaysIn(period.Key) / period.Value.Days, 9))
            )
            {
                Site = history.Site,
            };
    }

    /// <summary>
    /// For a fit: a last period that is still running is made whole with the mean demand for its remaining days. One that has had no
    /// demand yet, or has nothing before it, is left out.
    /// </summary>
    public static DemandHistory Completed(this DemandHistory history, DateOnly? today)
    {
        var (calendar, last) = (PeriodCalendar.Of(history), history.Quantities.Count - 1);
        if (!calendar.IsRunning(last, today))
        {
            return history;
        }

        double[] earlier = [.. history.Quantities.SkipLast(1)];
        if (last == 0 || history.Quantities[last] <= 0)
        {
            return history with { Quantities = earlier };
        }

        var toCome = (calendar.DateOf(last + 1).DayNumber - today!.Value.DayNumber - 1.0) / calendar.DaysIn(last);
        return history with
        {
            Quantities = [.. earlier, history.Quantities[last] + (toCome * earlier.Average(units => Math.Max(0, units)))],
        };
    }
}
