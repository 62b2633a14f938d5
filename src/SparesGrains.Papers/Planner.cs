using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Papers;

/// <summary>The planner on the papers' cases, which gives the right values.</summary>
internal static class Planner
{
    /// <summary>No quote in the cases has a date, so any day will do.</summary>
    public static PlanOptions Options { get; } = new(new DateOnly(2020, 1, 1));

    public static FleetPlan Plan(Catalog catalog) => FleetPlanner.Plan(catalog, Options, CancellationToken.None);

    public static OptionPlan Option(this FleetPlan plan, string sku, SupplyOption option) =>
        plan.Parts.Single(part => part.Sku == sku).Options.Single(one => one.Choice.Option == option);

    public static int BaseStock(this OptionPlan plan) => plan.Choice.ReorderPoint + plan.Choice.OrderQuantity;

    /// <summary>The part held to one unit at a time from the source, at a base stock.</summary>
    public static Part Pin(this Part part, SupplyOption option, string source, int baseStock) =>
        part with
        {
            Pinned = true,
            CurrentOption = option,
            CurrentSource = source,
            CurrentReorderPoint = baseStock - 1,
            CurrentOrderQuantity = 1,
            AmQualified = false,
        };
}
