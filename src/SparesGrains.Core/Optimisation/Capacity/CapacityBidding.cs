using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Networks;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Optimisation.Capacity;

/// <summary>
/// The value of a place on a machine: the part's least priced cost elsewhere, less that on the machine at each of its probe queues.
/// A missed target or a broken pin counts as a <see cref="Tuning.Penalty"/>, so parts that need a machine outbid those that save by it.
/// </summary>
internal static class CapacityBidding
{
    /// <summary>In penalties, and in the order of <see cref="Solver.BlockPlan.Beats"/>. One pin may cost many other parts their targets.</summary>
    public const int MissedTarget = 1,
        BrokenPin = 30,
        NoSource = 60;

    /// <summary>A bid for each of the machines, or null where the part would gain nothing there at any queue.</summary>
    /// <param name="prices">A machine that is open to the part here counts as a source elsewhere, but not against itself.</param>
    public static CapacityBid?[] Bids(PartModel part, ShadowPrices prices, IEnumerable<ProbeQueues> machines) =>
        part is NetworkModel network
            ? NetworkBidding.Bids(network, prices, [.. machines])
            : BidsOf((StockPointModel)part, prices, machines);

    private static CapacityBid?[] BidsOf(StockPointModel part, ShadowPrices prices, IEnumerable<ProbeQueues> machines)
    {
        var pinned = part.IsPinned ? part.Practice.Sources : [];
        var open = part.Open(prices);
        var offMachines = part.Best(open.FindAll(source => source.Supply.Machine is null), prices, Detail.Search);
        CapacityBid? BidFor(ProbeQueues probes)
        {
            bool IsHere(Supply supply) => Ids.Same(supply.Machine?.Id, probes.Machine.Id);
            if (Array.Find(part.Supplies, IsHere) is not OwnMachine supply || !part.MayChoose(supply))
            {
                return null;
            }

            var onOthers = part.Best(
                open.FindAll(source => source.Supply.Machine is not null && !IsHere(source.Supply)),
                prices,
                Detail.Search
            );
            var elsewhere = new[] { offMachines, onOthers }.MinBy(candidate => Cost(candidate, pinned));
            var range = pinned.Exists(source => source.Supply == supply)
                ? pinned.Find(source => source.Supply == supply).Range
                : supply.Range;
            return Bid(supply, range, prices, probes, Cost(elsewhere, pinned), pinned);
        }

        return [.. machines.Select(BidFor)];
    }

    private static CapacityBid? Bid(
        OwnMachine supply,
        PolicyRange range,
        ShadowPrices prices,
        ProbeQueues probes,
        double elsewhere,
        List<(Supply Supply, PolicyRange Range)> pinned
    )
    {
        if (supply.FloorCost + PinPenalty(supply, pinned) >= elsewhere)
        {
            return null;
        }

        // A part that may hold no stock is only as punctual as the tail of the wait, which a sketch does not get right. Its gain ends
        // abruptly at the wait that breaks a target.
        var mayStock = range.HighestPoint >= 0;
        probes = mayStock ? probes.Smooth() : probes;
        var isLarge = (supply.UnitsPerYear * probes.Waits[^1]) + supply.Part.Demand.MeanPlace > Tuning.MostUnitsOfExactBid;
        var detail = isLarge || (mayStock && probes.Detail == Detail.Sketch) ? Detail.Sketch : Detail.Search;
        var (goal, gains, stockCost) = (supply.Part.GoalOf(prices), new double[probes.Queues.Length], 0.0);
        foreach (var (index, queue) in probes.Queues.Index())
        {
            var here = CandidatePolicy.Of(supply, range, goal, new([], [MachineAccess.In(probes.Machine, queue)]), detail);
            var overflowCost = supply.OverflowPremium * Congestion.Of(probes.Machine, queue).OverflowShare;
            gains[index] = elsewhere - Cost(here, pinned) + overflowCost;
            stockCost = index == gains.Length / 2 ? here?.Table.Cost(here.Policy).Stocking ?? 0 : stockCost;
        }

        var isWorthless = gains.Max() <= Math.Min(0, supply.OverflowPremium);
        return isWorthless ? null : new(supply.Load, probes.Waits, gains, supply.OverflowPremium, SwitchingHurdle.OfPart(stockCost));
    }

    private static double Cost(CandidatePolicy? candidate, List<(Supply Supply, PolicyRange Range)> pinned)
    {
        if (candidate is not { Rank: var rank })
        {
            return (NoSource * Tuning.Penalty) + PinPenalty(null, pinned);
        }

        var misses = (rank.MissesOwnTarget ? MissedTarget : 0) + (rank.CapMiss > 0 ? MissedTarget : 0);
        return rank.PricedCost + (misses * Tuning.Penalty) + PinPenalty(candidate.Table.Supply, pinned);
    }

    private static double PinPenalty(Supply? supply, List<(Supply Supply, PolicyRange Range)> pinned) =>
        pinned.Count == 0 || pinned.Exists(source => source.Supply == supply) ? 0 : BrokenPin * Tuning.Penalty;
}
