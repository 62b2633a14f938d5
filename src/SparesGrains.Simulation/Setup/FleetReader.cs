using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Simulation.Setup;

/// <summary>Sets a catalog up under a plan. Of the plan it reads only decisions: choices, fallbacks and queue limits.</summary>
internal static class FleetReader
{
    public static FleetSetup Read(Catalog catalog, IEnumerable<FittedStream> fitted, FleetPlan plan, DateOnly today)
    {
        var places = new StockPoints(catalog, plan);
        var successors = new Successors(catalog.Parts);
        var lines = catalog.Repairs.ToLookup(line => line.Lru, CatalogRules.Ids);
        List<LruSetup> lrus = [.. catalog.Lrus.Select(lru => ReadLru(lru, lines[lru.Id], successors, places))];
        var uses = lrus.SelectMany(lru => lru.Types)
            .SelectMany(type => type.Needs, (type, need) => (need.Part, Flow: new Flow(type.Rate * need.Probability, need.Ask, false)))
            .ToLookup(use => use.Part, use => use.Flow);
        var streams = fitted.ToLookup(stream => stream.Sku, CatalogRules.Ids);
        var orders = catalog.PurchaseOrders.Where(order => order.Received is null).ToLookup(order => order.Sku, CatalogRules.Ids);
        var sources = new SourceReader(catalog, today);
        return new FleetSetup([.. catalog.Parts.SelectMany(ReadPart)], lrus, [.. catalog.Machines.Zip(plan.Machines, ReadMachine)])
        {
            Groups = [.. ReadGroups(catalog, places)],
        };

        List<(Part Part, double Ratio)> Predecessors(Place place) =>
            [.. successors.PredecessorsOf(place.Part).Select(old => (places.RowAt(old.Part, place), old.Ratio))];

        List<Flow> FlowsAt(Place place) =>
            [
                .. place.Part.SupersededBy is null
                    ? DirectFlows(
                        places.RowAt(place.Part, place),
                        [.. streams[place.Part.Sku].Where(stream => place.Is(stream.Site))],
                        Predecessors(place)
                    )
                    : [],
                .. uses[place.Index],
            ];

        // A part is qualified once, by the place whose source costs most to develop.
        IEnumerable<PartSetup> ReadPart(Part part)
        {
            var all = places.Of(part.Sku).Select(ReadPlace).ToList();
            var bearer = all.Where(one => one.FinalOrder is null).MaxBy(one => one.Replenishment?.Development);
            return all.Select(one =>
                ReferenceEquals(one, bearer) || one is not { FinalOrder: null, Replenishment: { } spared }
                    ? one
                    : one with
                    {
                        Replenishment = spared with { Development = 0 },
                    }
            );
        }

        PartSetup ReadPlace(Place place)
        {
            var (part, chosen) = (places.RowAt(place.Part, place), place.Plan);
            var holdingRate = CatalogRules.HoldingRate(part, catalog.Settings);
            if (chosen?.Choice is { Option: SupplyOption.FromDepot } own)
            {
                var depot = places.At(part.Sku, place.Site!.SuppliedBy);
                var source = sources.Replenishment(part, depot.Plan!.Choice, 0, 0, followsFinalOrder: false);
                var route = new Supplier(source.Supplier?.Price ?? 0, place.Site.ShippingCost ?? 0, place.Site.Transit!.Value.Years);
                return new(
                    FlowsAt(place),
                    holdingRate,
                    new(own.ReorderPoint, own.OrderQuantity, source.Failures)
                    {
                        Supplier = route,
                        Depot = depot.Index,
                        Horizon = 1,
                    },
                    null
                );
            }

            var sites = places
                .Of(part.Sku)
                .Where(other => other.Plan?.Choice.Option == SupplyOption.FromDepot && place.Is(other.Site!.SuppliedBy));
            List<Flow> flows =
            [
                .. FlowsAt(place),
                .. sites.SelectMany(FlowsAt).Select(flow => flow with { IsDirect = false, IsOfSite = true }),
            ];
            var isFinal = chosen?.Choice.Option == SupplyOption.LastTimeBuy;
            var replenished = isFinal ? chosen!.FinalOrder?.Fallback : chosen?.Choice;
            var stock = Stock(part, orders[part.Sku].Where(order => place.Is(order.Site)), Predecessors(place));
            var replenishment = replenished is null
                ? null
                : sources.Replenishment(
                    part,
                    replenished,
                    flows.Sum(flow => flow.Rate * flow.Ask.Size.Mean),
                    stock,
                    followsFinalOrder: isFinal
                );

            // A part that has no demand and no stock never orders its batch.
            return new PartSetup(
                flows,
                holdingRate,
                replenishment?.ReorderPoint < 0 && flows.TrueForAll(flow => flow.Rate == 0)
                    ? replenishment with
                    {
                        OrderQuantity = 1,
                    }
                    : replenishment,
                isFinal ? sources.FinalOrder(part, chosen!.Choice, stock) : null
            );
        }
    }

    /// <summary>What is on the shelf or coming, and not promised.</summary>
    private static long Stock(Part part, IEnumerable<PurchaseOrder> open, IEnumerable<(Part Part, double Ratio)> predecessors)
    {
        var coming = Math.Max(part.OnOrder ?? 0, open.Sum(order => (long)order.Quantity));
        var inherited = predecessors.Sum(old =>
            (long)((Math.Max(0, (old.Part.OnHand ?? 0) - (old.Part.Reserved ?? 0)) * old.Ratio) + 1e-9)
        );
        return Math.Max(0, (part.OnHand ?? 0) + inherited + coming - (part.Reserved ?? 0));
    }

    /// <summary>The part's own columns override the fit: its rate scales the fitted streams, and its size replaces them.</summary>
    private static List<Flow> DirectFlows(Part part, List<FittedStream> fitted, IEnumerable<(Part Part, double Ratio)> predecessors)
    {
        Flow Direct(double rate, AskSize size, double occasions) =>
            new(rate, new Ask(size, 0, part.BackorderCost?.PerYear ?? 0, CostsPerUnit: true) { Occasions = occasions }, IsDirect: true);
        Flow Stated(double units, double meanSize) => Direct(units / Math.Max(1, meanSize), AskSize.Geometric(Math.Max(1, meanSize)), 1);

        var fittedUnits = fitted.Sum(stream => stream.RequestsPerYear * stream.MeanSize);
        var units = part.Demand?.PerYear ?? fittedUnits;
        var own =
            part.DemandSize is null && fittedUnits > 0
                ? fitted.ConvertAll(stream =>
                    Direct(stream.RequestsPerYear * units / fittedUnits, new(stream.MeanSize, stream.IsGeometric), stream.Occasions)
                )
                : [Stated(units, part.DemandSize ?? 1)];
        return
        [
            .. own,
            .. predecessors.Select(old => Stated(old.Ratio * (old.Part.Demand?.PerYear ?? 0), old.Ratio * (old.Part.DemandSize ?? 1))),
        ];
    }

    /// <summary>A part with no source is in none.</summary>
    private static IEnumerable<GroupSetup> ReadGroups(Catalog catalog, StockPoints places)
    {
        var rows = catalog.ServiceGroups.ToDictionary(group => group.Id, CatalogRules.Ids);
        string? GroupOf(Part part) =>
            part.ServiceGroup is { } name && rows.ContainsKey(name) ? name
            : catalog.Settings.FleetFillRateTarget is null ? null
            : "fleet";
        return places
            .All.Where(place => place.Plan is not null)
            .Select(place => (place.Index, Group: GroupOf(places.RowAt(place.Part, place))))
            .Where(place => place.Group is not null)
            .GroupBy(
                place => place.Group!,
                place => place.Index,
                (name, members) => new GroupSetup(name, rows.GetValueOrDefault(name)?.Weight == GroupWeight.Units, [.. members]),
                CatalogRules.Ids
            );
    }

    private static LruSetup ReadLru(Lru lru, IEnumerable<RepairLine> lines, Successors successors, StockPoints places)
    {
        var types = lines
            .GroupBy(line => line.RepairType ?? "", CatalogRules.Ids)
            .Select(type => new RepairSetup(
                type.Key,
                lru.Repairs.PerYear * (type.Select(line => line.Share).FirstOrDefault(share => share is not null) ?? 1),
                [
                    .. successors
                        .Needs(type)
                        .OrderBy(line => line.Sku, CatalogRules.Ids)
                        .Select(line => new RepairNeed(places.At(line.Sku, lru.Site).Index, line.Probability, AskOf(line.Quantity))),
                ]
            ))
            .ToList();
        return new LruSetup([.. types, new RepairSetup(null, Math.Max(0, lru.Repairs.PerYear - types.Sum(type => type.Rate)), [])]);

        Ask AskOf(int quantity) =>
            new(AskSize.Fixed(quantity), lru.WaitAllowance?.Years ?? 0, lru.LateCost?.PerYear ?? 0, CostsPerUnit: false);
    }

    private static MachineSetup ReadMachine(Machine machine, MachinePlan plan)
    {
        var job = (machine.BackgroundJob?.Hours ?? 0) / machine.OperatingHours.PerYear;
        return new MachineSetup(
            machine.OperatingHours.PerYear,
            job > 0 ? (machine.BackgroundUtilisation ?? 0) / job : 0,
            job,
            plan.QueueLimit
        );
    }
}
