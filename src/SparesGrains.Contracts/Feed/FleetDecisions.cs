using SparesGrains.Contracts.Previews;
using SparesGrains.Contracts.Views;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Feed;

/// <summary>What planners decide about the plan. Each decision is stored as an event.</summary>
internal sealed class FleetDecisions(IGrainFactory grains, FleetFeed feed, FleetViews views)
{
    /// <summary>Waits a few seconds at most for the effect.</summary>
    /// <param name="token">The <see cref="Recommendation.Token"/> that the planner saw. Null decides on whatever the plan is now.</param>
    public async Task<DecisionOutcome> DecideAsync(string sku, Decision decision, string? token, string? planner)
    {
        if (await views.PartAsync(sku) is not { } part)
        {
            return DecisionOutcome.UnknownPart;
        }

        if (token is not null && (part.Plan.Plan is not { } plan || token != Recommendation.TokenOf(plan.Choice)))
        {
            return DecisionOutcome.Stale;
        }

        var origin = Origin.New(
            decision switch
            {
                Decision.Dismiss => ChangeKind.Dismiss,
                Decision.Pin or Decision.Unpin => ChangeKind.Pin,
                _ => ChangeKind.Accept,
            }
        );
        if (EventOf(decision, part, origin, planner) is not { } own)
        {
            return DecisionOutcome.NothingToDecide;
        }

        var partners = decision == Decision.AcceptTogether ? (await PartnersAsync([sku], CancellationToken.None))[0] : [];
        var others = (await partners.MapAsync(views.PartAsync, CancellationToken.None)).OfType<PartView>();
        List<ChangeEvent> decided = [.. others.Select(other => EventOf(decision, other, origin, planner)).OfType<ChangeEvent>(), own];
        if (!(await feed.SendAsync(decided)).Stored)
        {
            return DecisionOutcome.InboxFull;
        }

        await feed.AwaitEffectAsync(decided);
        return DecisionOutcome.Done;
    }

    /// <summary>The recommendations, each with the parts that it is safe only with.</summary>
    public async Task<Recommendation?[]> WithPartnersAsync(IReadOnlyList<Recommendation?> recommendations, CancellationToken cancellation)
    {
        string[] skus = [.. recommendations.OfType<Recommendation>().Select(one => one.Sku)];
        var partners = skus.Zip(skus.Length == 0 ? [] : await PartnersAsync(skus, cancellation)).ToDictionary(Ids.Comparer);
        return [.. recommendations.Select(one => one is null ? null : one with { SafeOnlyWith = partners[one.Sku] })];
    }

    public static ChangeEvent? EventOf(Decision decision, PartView part, Origin origin, string? planner)
    {
        decision = decision == Decision.AcceptTogether ? Decision.Accept : decision;
        if (CellsOf(decision, part) is not { } rows)
        {
            return null;
        }

        RowChange ChangeOf(string? site) =>
            site is null
                ? RowChange.Of(
                    EventTypes.PartChanged,
                    rows[site].Prepend(("sku", part.Plan.Sku)).Select(cell => (Tables.Parts[cell.Item1], cell.Item2))
                )
                : RowChange.Of(
                    EventTypes.StockPointChanged,
                    rows[site]
                        .Prepend(("site", site))
                        .Prepend(("sku", part.Plan.Sku))
                        .Select(cell => (Tables.StockPoints[cell.Item1], cell.Item2))
                );
        var deed = decision switch
        {
            Decision.Accept => "accepted the plan",
            Decision.Dismiss => "dismissed the recommendation",
            Decision.Pin => "pinned the part",
            _ => "unpinned the part",
        };
        return PlannerEvents.Of(ChangeOf(null), origin, planner, deed) with
        {
            AtSites = rows.Any(row => row.Key is not null)
                ? [.. rows.Where(row => row.Key is not null).Select(row => ChangeOf(row.Key))]
                : null,
            Accepts = decision == Decision.Accept,
            Dismisses = decision == Decision.Dismiss ? part.Recommendation!.To.Choice : null,
        };
    }

    /// <summary>By the site of the stock point, or null for the part's own row. Null where there is nothing to decide.</summary>
    private static ILookup<string?, (string, object?)>? CellsOf(Decision decision, PartView part)
    {
        var (inputs, places) = (part.Inputs, part.Inputs.Places);
        string? RowOf(string? site) =>
            places.Length > 1 || inputs.StockPoints.Count > 0 ? site ?? (places.Length == 1 ? places[0].Site?.Id : null) : null;
        IEnumerable<(string? Site, (string, object?) Cell)> Each(Choice choice, Func<Choice, IEnumerable<(string, object?)>> cells) =>
            choice.All.SelectMany(cells, (one, cell) => (RowOf(one.Site), cell));
        var (plan, kept) = (part.Plan.Plan?.Choice, part.Recommendation?.From?.Choice ?? part.Plan.Plan?.Choice);
        IEnumerable<(string? Site, (string, object?) Cell)>? cells = decision switch
        {
            Decision.Unpin =>
            [
                (null, ("pinned", false)),
                .. inputs
                    .StockPoints.Where(point => point.Pinned == true)
                    .Select(point => ((string?)point.Site, ("pinned", (object?)false))),
            ],
            Decision.Dismiss => part.Recommendation is null ? null : [],
            Decision.Pin when places is [{ Part.CurrentOption: not null }] => [(RowOf(null), ("pinned", true))],
            Decision.Pin when kept is not null => Each(kept, one => [.. Practice(one), ("pinned", true)]),
            Decision.Accept when plan is not null => plan.IsPrinted || places[0].Part.IsAmQualified
                ? Each(plan, Practice).Append((null, ("am_qualified", true)))
                : Each(plan, Practice),
            _ => null,
        };
        return cells?.ToLookup(one => one.Site, one => one.Cell);
    }

    private static List<(string, object?)> Practice(Choice choice)
    {
        var stated = StatedPolicy.Of(choice);
        return
        [
            ("current_option", choice.Option.ToName()),
            ("current_source", choice.Source),
            ("current_reorder_point", (double)choice.ReorderPoint),
            ("current_order_quantity", (double?)stated.OrderQuantity),
            ("current_max", (double?)stated.Max),
        ];
    }

    private Task<string[][]> PartnersAsync(string[] skus, CancellationToken cancellation) =>
        grains.GetGrain<IPreviewGrain>(Guid.NewGuid()).Partners(skus, cancellation);
}
