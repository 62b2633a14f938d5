using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Optimisation.Capacity;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Live.Parts;

/// <summary>A live part's bids for its machines.</summary>
internal static class PartBids
{
    /// <summary>A bid for each machine that it uses, and for each other that it might gain by. One that is still about right is given again.</summary>
    public static CapacityBid[] Of(PartNode part, PartModel model)
    {
        var loads = model.Loads.ToList();
        var links = part.Machines.Where(link => loads.Exists(load => link.IsOf(load.Machine))).ToList();
        if (links.Count == 0)
        {
            return [];
        }

        var probes = links.Select(link =>
            ProbeQueues.Around(link.Machine, link.Queue, loads.Where(load => link.IsOf(load.Machine)), Detail.Sketch).Coarse()
        );
        var bids = CapacityBidding.Bids(model, part.Prices.AsAssigned().WithoutCaps(), probes);
        CapacityBid? Told(MachineLink link, CapacityBid? bid)
        {
            bid ??= model.LoadOn(link.Machine.Id, part.Choice) is { } used ? CapacityBid.Indifferent(used) : null;
            var old = For(part, link);
            return bid is not null && old is not null && Predicts(old, bid, Congestion.Of(link.Machine, link.Queue)) ? old : bid;
        }

        return [.. links.Zip(bids, Told).OfType<CapacityBid>()];
    }

    public static CapacityBid? For(PartNode part, MachineLink link) =>
        part.Bids?.FirstOrDefault(bid => Ids.Same(bid.Load.Machine, link.Machine.Id));

    private static bool Predicts(CapacityBid old, CapacityBid bid, Congestion now) =>
        old.Load.IsSameAs(bid.Load)
        && old.IsEssential == bid.IsEssential
        && Math.Abs(old.GainAt(now) - bid.GainAt(now)) <= (Tuning.BidTolerance * Math.Abs(bid.GainAt(now))) + bid.Hurdle;
}
