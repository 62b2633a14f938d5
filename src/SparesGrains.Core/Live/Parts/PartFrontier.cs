using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Parts;

/// <summary>What a part can offer one of its LRUs.</summary>
internal sealed class PartFrontier(PartNode part, Turn turn)
{
    private readonly PartModel model = PartModel.Of(part.Inputs);
    private readonly ShadowPrices prices = part.Prices.AsAssigned();

    /// <summary>Its present choice comes first.</summary>
    public FrontierEntry[] For(LruLink asking, Cause cause)
    {
        var others = PartNode.PricesOf(part.Lrus.Where(link => !Ids.Same(link.Lru, asking.Lru)), []);
        var capped = prices with
        {
            Needs = [.. prices.Needs.Select(need => need with { Cap = part.MayBreakCaps(turn) ? 1 : others.Of(need.Need).Cap })],
        };

        // Lateness beyond a cap counts twice, because making up for it costs an LRU more with each step.
        double Charge(NeedService need) => others.Of(need.Need).Price * (need.Late + Math.Max(0, need.Late - others.Of(need.Need).Cap));
        FrontierEntry Entry(Choice? choice, double cost, PartService service) =>
            new(choice, cost + service.Needs.Sum(Charge), LruLink.Share(service, asking.Uses));
        double OfGroups(double[] late) => model.Needs.Zip(late, (need, share) => need.IsOfGroup ? prices.Of(need).Price * share : 0).Sum();
        var ofGroupsNow = model.StockPoints.Zip(part.Plan.StockPoints, (point, plan) =>
            prices.Of(point.Inputs.GroupNeed).Price * (1 - plan.Plan?.GroupFillRate) ?? 0
        );
        var hurdle = SwitchingHurdle.OfPart(part.Plan.Plan?.Cost.Stocking ?? 0);
        return
        [
            Entry(part.Choice, (part.Plan.Plan?.AnnualCost ?? 0) + ofGroupsNow.Sum(), part.Service!),
            .. model
                .Frontier(GroupReplan.PricesAfter(cause, part, capped))
                .Where(point => !point.Is(part.Choice))
                .Select(point => Entry(point.Choice, point.Cost + hurdle + OfGroups(point.Late), model.ServiceOf(point))),
        ];
    }
}
