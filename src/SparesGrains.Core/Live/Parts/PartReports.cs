using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Parts;

/// <summary>What a part tells its LRUs, its machines and its successor.</summary>
internal static class PartReports
{
    /// <summary>Whether a change of its own inputs may have upset its LRUs' balance in a way that its service would not show.</summary>
    public static bool WantsReweighing(PartNode before, PartNode after)
    {
        static double Holding(PartNode part) => part.Settings.HoldingRateOf(part.Part) * (part.Plan.Plan?.UnitCost ?? 0);
        var mayHelpMissedTarget = !ReferenceEquals(before, after) && after.Lrus.Any(link => link.IsMissed);
        return mayHelpMissedTarget || (!after.IsCommon && Tuning.DifferBy(Holding(before), Holding(after), Tuning.ReweighingFactor));
    }

    /// <summary>Tells the neighbours what differs from what they knew, and answers the LRUs that ask for its frontier.</summary>
    /// <param name="known">The part as they knew it. Null tells them everything.</param>
    public static void Send(PartNode part, PartNode? known, List<FrontierRequest> requests, bool wantsReweighing, Turn turn)
    {
        if (part.Service is { } service)
        {
            var frontier = new Lazy<PartFrontier>(() => new(part, turn));
            var isNews =
                wantsReweighing || !ReferenceEquals(service, known?.Service) || !ReferenceEquals(part.ServiceToday, known?.ServiceToday);
            var asking = requests.DistinctBy(request => request.Lru, Ids.Comparer).ToDictionary(request => request.Lru, Ids.Comparer);
            foreach (var link in part.Lrus.Where(link => isNews || asking.ContainsKey(link.Lru)))
            {
                var request = asking.GetValueOrDefault(link.Lru);
                turn.Notices.Add(
                    new ServiceReport(
                        Address.Lru(link.Lru),
                        request?.Cause ?? part.Cause,
                        part.Version,
                        LruLink.Share(service, link.Uses),
                        request is null ? null : frontier.Value.For(link, request.Cause),
                        wantsReweighing && (link.IsMissed || !part.IsCommon)
                    )
                    {
                        Today = part.ServiceToday is { } today ? LruLink.Share(today, link.Uses) : null,
                    }
                );
            }
        }

        if (!ReferenceEquals(part, known))
        {
            SendBids(part, known, turn);
            Predecessors.Tell(part, known, turn);
        }
    }

    private static void SendBids(PartNode part, PartNode? known, Turn turn)
    {
        foreach (var link in part.Machines)
        {
            var isOn = part.Choice?.IsPrintedOn(link.Machine.Id) == true;
            var isNews =
                known?.Machines.Any(one => one.IsOf(link.Machine.Id)) != true
                || isOn != link.Carries
                || !ReferenceEquals(part.LoadTodayOn(link), known.LoadTodayOn(link));
            part = isNews && part.Bids is null ? part with { Bids = PartBids.Of(part, PartModel.Of(part.Inputs)) } : part;
            var bid = PartBids.For(part, link);
            if (isNews || (part.Bids is not null && (known!.Bids is null || !ReferenceEquals(bid, PartBids.For(known, link)))))
            {
                turn.Notices.Add(
                    new BidReport(Address.Machine(link.Machine.Id), part.Cause, part.Part.Sku, part.Version, link.Version, bid, isOn)
                    {
                        LoadToday = part.LoadTodayOn(link),
                    }
                );
            }
        }
    }
}
