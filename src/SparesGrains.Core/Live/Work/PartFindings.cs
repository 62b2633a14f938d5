using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Units;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Live.Work;

/// <summary>What a planner should look at in a part's inputs.</summary>
internal static class PartFindings
{
    /// <summary>Of the part's yearly cost. Nobody asks for a quote for less.</summary>
    private const double LeastPrintSaving = 0.01;

    /// <summary>A change in demand from longer before the history's end is no news.</summary>
    private const double RecentYears = 2;

    private static readonly Printers NoPrinters = new([], []);

    /// <summary>None while the models fail on the part.</summary>
    public static PartFinding[] Of(PartNode part) =>
        part.Fault is not null
            ? []
            : [.. new[] { Suspicious(part), Held(part), Doubts(part), Demand(part), Print(part) }.OfType<PartFinding>()];

    private static double CostOf(PartNode part) => part.Plan.Plan?.AnnualCost ?? 0;

    /// <summary>It ranks above the recommendation that it may have caused.</summary>
    private static PartFinding? Suspicious(PartNode part) =>
        Of(WorkKind.Suspicious, part.Suspicions) is { } found
            ? found with
            {
                Stake = Math.Max(found.Stake, part.Recommendation?.From?.AnnualCost ?? 0),
            }
            : null;

    private static PartFinding? Held(PartNode part) => Of(WorkKind.Held, [.. part.Held.Select(one => one.Suspicion)]);

    private static PartFinding? Of(WorkKind kind, IReadOnlyList<Suspicion> all)
    {
        static string? SupplierOf(Suspicion one) => one.Edit.Key.GetValueOrDefault("supplier");
        static string Told(Suspicion one) =>
            one.Edit.Warning + (SupplierOf(one) is { } supplier and not Offer.Unnamed ? $" The offer is {supplier}'s." : "");
        return all.Count == 0
            ? null
            : new(kind, all.Max(one => one.Stake), string.Join(' ', all.Select(Told).Distinct()), all[^1].Token)
            {
                Source = SupplierOf(all[^1]),
            };
    }

    /// <summary>Without those that only tell which quote is in force, and those that the whole catalog or another kind of row settles.</summary>
    private static PartFinding? Doubts(PartNode part)
    {
        if (part.Part.SupersededBy is not null)
        {
            return null;
        }

        var isDemanded = part.Lrus.Count + part.Predecessors.Count > 0;
        List<string> concerns =
        [
            .. DataQuality
                .Of(part.Rows.Catalog, part.Today)
                .Where(doubt =>
                    doubt
                        is {
                            Table: not "settings",
                            Column: not ("valid_from" or "valid_to" or "blocked"),
                            Concern: not (HistoryDoubts.Died or DataQuality.NoSource)
                        }
                    && !(isDemanded && doubt is { Column: "demand_per_year", Concern: DataQuality.NoDemand })
                )
                .Select(doubt => doubt.Concern)
                .Distinct(),
        ];
        var reason = $"Its data has {string.Join("; and ", concerns)}.";
        return concerns.Count == 0 ? null : new(WorkKind.Doubt, CostOf(part), reason, Fingerprint.Of(reason));
    }

    /// <summary>The largest change at any of its stock points.</summary>
    private static PartFinding? Demand(PartNode part) =>
        part is { Demand: null, AtSites.History: [] }
            ? null
            : DemandFit.HistoriesOf(part.Rows.Catalog, part.Today).Select(history => Demand(part, history)).MaxBy(found => found?.Stake);

    private static PartFinding? Demand(PartNode part, DemandHistory history)
    {
        var (from, verb) = RiseInDemand.In(history) is { } rise
            ? (rise, "jumped")
            : (FallInDemand.In(history)?.QuietFrom ?? 0, "died away");
        if (from == 0 || new Duration(history.Quantities.Count - from, history.Period).Years > RecentYears)
        {
            return null;
        }

        if (part.Inputs.PlaceOf(history.Site) is not { Part.Demand: null } place)
        {
            return null;
        }

        var planned = part.Plan.StockPoints.First(point => Ids.Same(point.Site, place.Site?.Id)).DemandPerYear;
        double Yearly(IEnumerable<double> periods) => periods.Average() / new Duration(1, history.Period).Years;
        var (before, after) = (Yearly(history.Quantities.Take(from)), Yearly(history.Quantities.Skip(from)));
        var since = RowChange.TextOf(PeriodCalendar.Of(history).DateOf(from));
        return new(
            WorkKind.Demand,
            Math.Abs(after - planned) * (part.Plan.Plan?.UnitCost ?? 0),
            $"Demand{(history.Site is null ? "" : $" at {history.Site}")} has {verb} since {since}: {Number(history.Quantities.Skip(from).Sum())} used in "
                + $"{Count(history.Quantities.Count - from, history.Period.ToName())}, against {Number(Math.Round(before, 1))} a year before. "
                + $"The plan counts on {Number(Math.Round(planned, 1))} a year.",
            Fingerprint.Of($"{verb} {since}")
        );
    }

    private static PartFinding? Print(PartNode part)
    {
        if (part.Part.Printable == false || part.Plan is { Plan: null } or { Sites: not null } || part.Builds.Count > 0)
        {
            return null;
        }

        var (row, assumed) = (part.Part, PrintAssumptions.Of(part.Settings));
        var candidate = CandidateScreening.Of(new(part.Inputs, part.Prices, part.Plan), assumed, NoPrinters, withPrice: false);
        return candidate?.Saving is not { } saving || saving < Math.Max(0.005, LeastPrintSaving * CostOf(part))
            ? null
            : new(
                WorkKind.Print,
                saving,
                $"Printed at today's price it would save {Money(saving, part.Settings.Currency)} a year{(assumed.DevelopmentCost > 0 ? "" : ", before development")}. {candidate.Reason}",
                "print"
            )
            {
                Facts = row is { Material: null, LengthMm: null, WidthMm: null, HeightMm: null }
                    ? null
                    : new()
                    {
                        Sku = row.Sku,
                        Material = row.Material,
                        LengthMm = row.LengthMm,
                        WidthMm = row.WidthMm,
                        HeightMm = row.HeightMm,
                    },
            };
    }
}
