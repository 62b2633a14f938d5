using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Networks;

namespace SparesGrains.Core.Analyses.Frontiers;

/// <summary>One of a group's parts, with all that its curve needs.</summary>
/// <param name="Count">The parts that it stands for.</param>
/// <param name="Weight">Its yearly requests or units.</param>
/// <param name="Flat">Stocked alone to the flat target.</param>
/// <param name="Today">Null unless it states its levels.</param>
internal sealed record SampledPart(double Count, double Weight, List<PartPoint> Curve, PartPoint Flat, PartPoint? Today)
{
    /// <param name="grouped">Its inputs as a member of the group, which it may not have been in the plan.</param>
    public static SampledPart? Of(PartInputs grouped, PartPlan plan, PartSolution solved, double count)
    {
        var model = new StockPointModel(grouped);
        var held = solved.Prices.AsAssigned() with
        {
            Needs = [.. solved.Prices.WithoutPrices().Needs.Where(price => price.Need != Need.OfGroup)],
        };

        // Stock and cost are those that such a plan shows. Its service is measured as the group's is.
        static PartPoint? PointOf(OptionPlan? shown, OptionPlan? inGroup) =>
            shown is not null && inGroup?.GroupFillRate is { } fillRate ? new(shown.AnnualCost, shown.StockValue, 1 - fillRate) : null;
        var flat = plan.ServiceGroup is null ? plan.Plan : Alone(new(grouped with { Group = null }), held);
        var today =
            !plan.StatesLevels ? null
            : plan.ServiceGroup is null ? PartReport.Of(model, plan.Plan!.Choice, solved.Prices, withOptions: false).Plan.Current
            : plan.Current;
        return
            PartCurve.Of(model, held) is [_, ..] curve && flat is not null && PointOf(flat, model.Evaluate(flat.Choice, held)) is { } alone
            ? new(count, model.GroupWeight, curve, alone, PointOf(plan.Current, today))
            : null;
    }

    /// <summary>Of a part with several stock points. Its cost and stock are those of all, as its depot's move with its sites'.</summary>
    /// <param name="members">Those of its places that are to be in the group.</param>
    public static SampledPart? Of(
        PartInputs[] places,
        PartInputs[] members,
        ServiceGroup group,
        PartPlan plan,
        PartSolution solved,
        double count
    )
    {
        NetworkModel With(ServiceGroup? one) =>
            new(Array.ConvertAll(places, place => members.Contains(place) ? place with { Group = one } : place), avoidsAm: false);
        var (model, ungrouped) = (With(group), With(null));
        int[] counted = [.. members.Select(member => Array.IndexOf(places, member))];
        var weight = counted.Sum(place => model.StockPoints[place].GroupWeight);
        double ShareOf(int place) => model.StockPoints[place].GroupWeight / weight;
        var shares = Array.ConvertAll(counted, place => (Need: places[place].GroupNeed, Share: ShareOf(place)));
        var held = solved.Prices.AsAssigned() with
        {
            Needs = [.. solved.Prices.WithoutPrices().Needs.ExceptBy(shares.Select(one => one.Need), price => price.Need)],
        };

        if (ungrouped.Choose(held) is not { } choice || ungrouped.Evaluate(choice, held) is not { } flat)
        {
            return null;
        }

        var measured = model.Describe(choice, held, withOptions: false).StockPoints;
        PartPoint PointOf(OptionPlan shown, Func<PartPlan, OptionPlan?> of) =>
            new(shown.AnnualCost, shown.StockValue, counted.Sum(place => ShareOf(place) * (1 - of(measured[place])?.GroupFillRate ?? 1)));
        var today = plan.StatesLevels ? PointOf(plan.Current!, point => point.Current) : (PartPoint?)null;
        return PartCurve.Of(model, held, shares) is [_, ..] curve
            ? new(count, weight, curve, PointOf(flat, point => point.Plan), today)
            : null;
    }

    private static OptionPlan? Alone(StockPointModel model, ShadowPrices held) =>
        model.Choose(held) is { } choice ? model.Evaluate(choice, held) : null;
}
