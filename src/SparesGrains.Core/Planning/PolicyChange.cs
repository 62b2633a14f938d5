using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Planning;

/// <summary>What the catalog states of how a part is supplied. It has a quantity or a Max, never both.</summary>
internal sealed record StatedPolicy(SupplyOption? Option, string? Source, int? ReorderPoint, int? OrderQuantity, int? Max)
{
    /// <summary>Null for an unnamed depot.</summary>
    public string? Site { get; init; }

    /// <summary>One for each of a part's stock points.</summary>
    public static StatedPolicy[] AllOf(PartInputs part) => Array.ConvertAll(part.Places, place =>
        {
            var (point, quantity, max) = CurrentPolicy.Of(place.Part);
            return new StatedPolicy(place.Part.CurrentOption, place.Part.CurrentSource, point, quantity, max) { Site = place.Site?.Id };
        });

    public static StatedPolicy Of(Choice choice) =>
        choice.OrdersUpToMax
            ? new(choice.Option, choice.Source, choice.ReorderPoint, null, choice.Max)
            : new(choice.Option, choice.Source, choice.ReorderPoint, choice.OrderQuantity, null);

    /// <summary>Null unless it states all of a choice.</summary>
    public Choice? AsChoice() =>
        (Option, Source, ReorderPoint, OrderQuantity ?? Max - ReorderPoint) is ({ } option, { } source, { } point, { } quantity)
            ? new(option, source, point, quantity) { OrdersUpToMax = Max is not null }
            : null;
}

/// <summary>A stock point's policy to write back to the ERP, beside the one that it replaces.</summary>
internal sealed record PolicyChange(string Sku, StatedPolicy Old, StatedPolicy New)
{
    public string? Site => Old.Site;

    /// <summary>The stock points whose plan differs from what the catalog states, or says what that leaves open.</summary>
    public static IEnumerable<PolicyChange> Of(Catalog catalog, FleetPlan plan)
    {
        var points = catalog.StockPoints.ToLookup(point => point.Sku, Ids.Comparer);
        IEnumerable<PolicyChange> Of(Part part, PartPlan planned)
        {
            // The plan may know of stock points that only a history or a repair names.
            var named = planned.StockPoints.Where(one => one.Site is not null).Select(one => new SiteFit(one.Site!, FittedDemand.None));
            var stated = StatedPolicy.AllOf(
                new(part, default)
                {
                    Sites = catalog.Sites,
                    StockPoints = [.. points[part.Sku]],
                    SiteFits = [.. named],
                }
            );
            return planned
                .StockPoints.Select(one =>
                    (Part: one, Old: Array.Find(stated, old => Ids.Same(old.Site, one.Site)) ?? new(null, null, null, null, null))
                )
                .Where(one => one.Part is { Plan: not null, Pinned: false } && !IsInPlace(one.Part, one.Old))
                .Select(one => new PolicyChange(part.Sku, one.Old, StatedPolicy.Of(one.Part.Plan!.Choice)));
        }

        return catalog.Parts.Zip(plan.Parts, Of).SelectMany(changes => changes);
    }

    /// <summary>From what was stated to a choice, for the stock points where they differ.</summary>
    public static IEnumerable<PolicyChange> Between(string sku, IEnumerable<StatedPolicy> stated, Choice choice) =>
        choice.Others is null
            ? [new(sku, stated.First(), StatedPolicy.Of(choice))]
            : choice
                .All.Select(one => new PolicyChange(
                    sku,
                    stated.FirstOrDefault(old => Ids.Same(old.Site, one.Site)) ?? new(null, null, null, null, null) { Site = one.Site },
                    StatedPolicy.Of(one)
                ))
                .Where(change => change.Old with { Site = null } != change.New);

    private static bool IsInPlace(PartPlan part, StatedPolicy stated) =>
        part is { Status: PlanStatus.Current, StatesLevels: true }
        && (stated.OrderQuantity > 0 || stated.Max is not null || part.Plan!.Choice.OrderQuantity <= 1);
}
