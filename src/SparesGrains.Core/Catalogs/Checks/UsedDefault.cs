namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>A built-in default that a plan depends on, because rows that need the value do not give it and no setting does.</summary>
/// <param name="Effect">What the value means for the answer.</param>
internal sealed record UsedDefault(string Table, string Column, double Value, int Rows, string Effect)
{
    public static IReadOnlyList<UsedDefault> In(Catalog catalog)
    {
        var (settings, parts) = (catalog.Settings, catalog.Parts);
        var (builtIn, bare) = (new Settings(), new Part { Sku = "" });
        var recorded = catalog.History.Select(history => history.Sku).ToHashSet(Ids.Comparer);
        var groups = GroupDirectory.Of(catalog);
        var demandedAtSites = catalog.StockPoints.Where(point => point.Demand?.Value > 0).ToLookup(point => point.Sku, Ids.Comparer);
        var ownGroups = catalog
            .Sites.Where(site => groups.Named(site.ServiceGroup) is not null)
            .Select(site => site.Id)
            .ToHashSet(Ids.Comparer);
        bool HasNoTarget(StockPoint point) =>
            point.FillRateTarget is null && groups.Named(point.ServiceGroup) is null && !ownGroups.Contains(point.Site);
        UsedDefault[] all =
        [
            new(
                "parts",
                "fill_rate_target",
                builtIn.FillRateTargetOf(bare, hasDirectDemand: true),
                parts.Count(part =>
                    (part.FillRateTarget ?? settings.FillRateTarget) is null
                    && groups.Of(part) is null
                    && part.SupersededBy is null
                    && (part.Demand?.Value > 0 || recorded.Contains(part.Sku) || demandedAtSites[part.Sku].Any(HasNoTarget))
                ),
                "least share of direct demand served from the shelf"
            ),
            new(
                "parts",
                "holding_rate",
                builtIn.HoldingRateOf(bare),
                parts.Count(part => (part.HoldingRate ?? settings.HoldingRate) is null),
                "yearly cost of stock as a share of its price"
            ),
            new(
                "parts",
                "horizon_years",
                builtIn.HorizonOf(bare).Years,
                parts.Count(part => (part.Horizon ?? settings.Horizon) is null),
                "spreads development costs, caps batches"
            ),
            new(
                "parts",
                "demand_size",
                1,
                parts.Count(part =>
                    part.DemandSize is null
                    && (part.Demand?.Value > 0 || demandedAtSites[part.Sku].Any(point => point.DemandSize is null))
                    && !recorded.Contains(part.Sku)
                ),
                "requests come one unit at a time; lumpy demand needs more stock"
            ),
            new(
                "offers",
                "order_cost",
                0,
                catalog.Offers.Count(offer =>
                    offer is { Process: not Process.Am, BreakQuantity: not > 1 } && (offer.OrderCost ?? settings.OrderCost) is null
                ),
                "ordering is free, so batches are as small as allowed"
            ),
            new(
                "lrus",
                "on_time_target",
                new Lru { Id = "", Repairs = default }.Target,
                catalog.Lrus.Count(lru => lru.OnTimeTarget is null),
                "least share of repairs that get their parts in time"
            ),
            new(
                "lrus",
                "wait_allowance_days",
                0,
                catalog.Lrus.Count(lru => lru.WaitAllowance is null),
                "a repair that waits at all is late"
            ),
            new(
                "machines",
                "planned_utilisation",
                Machine.DefaultPlannedLoad,
                catalog.Machines.Count(machine => machine.PlannedUtilisation is null),
                "the load that a machine's costs are spread over"
            ),
        ];
        return [.. all.Where(used => used.Rows > 0)];
    }
}
