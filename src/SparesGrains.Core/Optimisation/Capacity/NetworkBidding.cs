using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Networks;
using SparesGrains.Core.Sourcing.Supplies;

namespace SparesGrains.Core.Optimisation.Capacity;

/// <summary>
/// The <see cref="CapacityBidding"/> of a part with several stock points: its least priced cost without a machine, less that with it. The
/// development is paid once, so a machine bears only as much of it as the gains at the other stock points leave.
/// </summary>
internal static class NetworkBidding
{
    public static CapacityBid?[] Bids(NetworkModel part, ShadowPrices prices, ProbeQueues[] machines)
    {
        var search = part.Search(prices);
        var best = search.Best(prices);
        var bids = Array.ConvertAll(machines, probes => IfQualified(part, search, best, prices, probes));
        double GainElsewhere(int place) =>
            bids.OfType<FreeBid>()
                .Where(other => other.Place != place)
                .GroupBy(other => other.Place)
                .Sum(some => Math.Max(0, some.Max(one => one.Bid.Gains[0])));
        return Array.ConvertAll(bids, one =>
            one?.Bid.Plus(-Math.Max(0, one.Development - GainElsewhere(one.Place))) is { } bid
            && bid.Gains.Max() > Math.Min(0, bid.OverflowPremium)
                ? bid
                : null
        );
    }

    private static FreeBid? IfQualified(
        NetworkModel part,
        NetworkSearch search,
        NetworkPolicy best,
        ShadowPrices prices,
        ProbeQueues probes
    )
    {
        bool IsHere(Supply supply) => Ids.Same(supply.Machine?.Id, probes.Machine.Id);
        ShadowPrices With(MachineAccess access) => prices with { Machines = [access, .. prices.Machines] };
        var (place, point) = part.StockPoints.Index().FirstOrDefault(one => Array.Exists(one.Item.Supplies, IsHere));
        var open = With(MachineAccess.In(probes.Machine, probes.Queues[0]));
        if (point?.Open(open).Find(source => IsHere(source.Supply)) is not (OwnMachine supply, var range))
        {
            return null;
        }

        var closed = With(prices.Of(probes.Machine).Closed());
        var without = best.Choice?.IsPrintedOn(probes.Machine.Id) == true ? part.Search(closed).Best(closed) : best;
        var (elsewhere, development) = (Cost(without), Math.Max(0, supply.Development - without.Score.Development));
        // At a depot each probe is a search of the whole network.
        probes =
            range.HighestPoint < 0 ? probes
            : point.Facts.Demand.OfSites.Length > 0 ? probes.Coarse()
            : probes.Smooth();
        var gains = Array.ConvertAll(probes.Queues, queue =>
        {
            var here = search.Best(With(MachineAccess.In(probes.Machine, queue)), (place, supply, range));
            var cost = here.Places[place].Candidate is null ? elsewhere + Tuning.Penalty : Cost(here);
            return elsewhere - cost + development + (supply.OverflowPremium * Congestion.Of(probes.Machine, queue).OverflowShare);
        });
        var stockCost = without.Places[place].Candidate is { } now ? now.Table.Cost(now.Policy).Stocking : 0;
        return new(place, development, new(supply.Load, probes.Waits, gains, supply.OverflowPremium, SwitchingHurdle.OfPart(stockCost)));
    }

    private static double Cost(NetworkPolicy policy)
    {
        var score = policy.Score;
        var brokenPins = policy.Places.Count(place =>
            place.Candidate is { } one && SupplyOutline.Of(place.Model, one.Table.Supply).BreaksPin
        );
        var penalties =
            (score.Unsupplied * CapacityBidding.NoSource)
            + (brokenPins * CapacityBidding.BrokenPin)
            + ((score.Misses + (score.CapMiss > 0 ? 1 : 0)) * CapacityBidding.MissedTarget);
        return score.Total + (penalties * Tuning.Penalty);
    }

    /// <param name="Development">What the bid leaves out.</param>
    private sealed record FreeBid(int Place, double Development, CapacityBid Bid);
}
