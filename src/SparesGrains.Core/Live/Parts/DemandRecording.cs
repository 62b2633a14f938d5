using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Live.Parts;

/// <summary>An event whose demand is in a part's history.</summary>
/// <param name="Event">Its <see cref="ChangeEvent.Key"/>.</param>
/// <param name="Revision">Of the part's ledger, once it was added.</param>
internal sealed record DemandEvent(
    string Event,
    DateOnly Date,
    double Quantity,
    DateTimeOffset Received,
    int Revision,
    string? Site = null
);

/// <summary>Adds recorded demand to a part's history, once, and fits the part again.</summary>
internal static class DemandRecording
{
    /// <summary>A part knows a repeat for so long, and among so many events. The longest month fits, and all inboxes' batches.</summary>
    private const int DaysRemembered = 35,
        MostRemembered = 5000;

    /// <summary>A longer stretch between a history and an event would count as no demand, and is more likely a missing import.</summary>
    private const int LongestGapDays = 92;

    public static PartNode Apply(PartNode part, ChangeEvent one, Edit edit)
    {
        var row = Tables.Demand.Create(one.Change.Cells);
        var (date, quantity) = (row.Date, row.Quantity);
        if (part.DemandEvents.Any(known => known.Event == one.Key))
        {
            edit.NoteRepeat();
            return part;
        }

        if (row.Site is { } site && part.Inputs.PlaceOf(site) is null && !part.Sites.Any(known => Ids.Same(known.Id, site)))
        {
            edit.Refuse(StockPointEdits.Unknown(site));
            return part;
        }

        if (WhyNot(part, HistoryAt(part, SiteOf(part, row.Site)), date) is { } reason)
        {
            edit.Refuse(reason);
            return part;
        }

        var what = quantity < 0 ? $"A return of {Phrases.Number(-quantity)}" : $"A demand for {Phrases.Number(quantity)}";
        var recorded = new DemandEvent(
            one.Key,
            date,
            quantity,
            one.Received,
            edit.NoteAddition($"{what} on {date:yyyy-MM-dd}{(row.Site is null ? "" : $" at {row.Site}")} was recorded"),
            row.Site
        );
        return Adding(part, [recorded]) with { DemandEvents = Recent([.. part.DemandEvents, recorded], one.Received) };
    }

    /// <summary>The part with the events' demand in its history and its fit. A first one starts a history by months.</summary>
    public static PartNode Adding(PartNode part, IReadOnlyList<DemandEvent> events)
    {
        static PartNode With(PartNode node, DemandHistory history) =>
            history.Site is null ? node with { Demand = history } : node with { AtSites = node.AtSites.With(history) };

        foreach (var some in events.GroupBy(one => SiteOf(part, one.Site), Ids.Comparer).ToList())
        {
            var start = PeriodCalendar.From(some.First().Date, TimeUnit.Month).Start;
            var first = HistoryAt(part, some.Key) ?? new(part.Part.Sku, start, TimeUnit.Month, [0]) { Site = some.Key };
            part = Refitted(With(part, some.Aggregate(first, (sum, one) => sum.Plus(one.Date, one.Quantity))), With(part, first));
        }

        return part;
    }

    /// <summary>The part with its fits moved as its histories, its predecessors' or its start have since an earlier state.</summary>
    public static PartNode Refitted(PartNode part, PartNode before)
    {
        static List<DemandHistory> Joined(PartNode node) =>
            [.. Predecessor.Joined(node.Part.Sku, node.Rows.Catalog.History, node.Inputs.Predecessors)];
        static Catalog Alone(PartNode node, List<DemandHistory> histories, string? site) =>
            new()
            {
                Parts = [node.Part],
                Offers = node.Offers,
                History = histories.FindAll(history => Ids.Same(history.Site, site)),
                Settings = node.Settings,
                ExchangeRates = node.ExchangeRates,
            };

        var (was, now) = (Joined(before), Joined(part));
        foreach (var site in was.Concat(now).Select(history => history.Site).Distinct(Ids.Comparer))
        {
            var old = site is null ? before.Inputs.Fitted : before.AtSites.Fits.FirstOrDefault(fit => Ids.Same(fit.Site, site))?.Demand;
            var fitted = DemandFit.Refit(old ?? FittedDemand.None, Alone(before, was, site), Alone(part, now, site), part.Today);
            part = site is null
                ? part with
                {
                    Fitted = fitted.Streams,
                    Pattern = fitted.Pattern,
                }
                : part with
                {
                    AtSites = part.AtSites.With(new SiteFit(site, fitted)),
                };
        }

        return part;
    }

    public static IReadOnlyList<DemandEvent> Recent(IReadOnlyList<DemandEvent> events, DateTimeOffset now) =>
        events.Count == 0 ? events : [.. events.Where(one => one.Received > now.AddDays(-DaysRemembered)).TakeLast(MostRemembered)];

    private static DemandHistory? HistoryAt(PartNode part, string? site) =>
        site is null ? part.Demand : part.AtSites.History.FirstOrDefault(history => Ids.Same(history.Site, site));

    /// <summary>The history of a part's home may name it or not. Demand goes to the one that there is.</summary>
    private static string? SiteOf(PartNode part, string? named)
    {
        var home = HistoryAt(part, named) is null ? part.Inputs.PlaceOf(null)?.Site?.Id : null;
        return home is null ? named
            : named is null ? HistoryAt(part, home)?.Site
            : Ids.Same(named, home) && part.Demand is not null ? null
            : named;
    }

    private static string? WhyNot(PartNode part, DemandHistory? history, DateOnly date)
    {
        // It may be tomorrow already where the sender is.
        if (date > part.Today.AddDays(1))
        {
            return $"The date {date:yyyy-MM-dd} has not come yet";
        }

        var (start, end) = history is not null ? (history.Start, PeriodCalendar.EndOf(history)) : (part.Today, part.Today);
        var longest = Math.Max(LongestGapDays, new Duration(1, history?.Period ?? TimeUnit.Month).Days);
        return Math.Max(start.DayNumber - date.DayNumber, date.DayNumber - end.DayNumber) > longest
            ? $"The date {date:yyyy-MM-dd} is too far from the history of {part.Part.Sku}, which runs from {start:yyyy-MM-dd} to {end:yyyy-MM-dd}: import the periods between"
            : null;
    }
}
