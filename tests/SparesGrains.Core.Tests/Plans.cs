using SparesGrains.Core.Planning;
using SparesGrains.Files;

namespace SparesGrains.Core.Tests;

internal static class Plans
{
    public static DateOnly Today { get; } = new(2026, 3, 2);

    public static Catalog Example(string name) => CatalogReader.Read(Repository.Example(name)).Catalog;

    public static Catalog HardCase(string name) => CatalogReader.Read(Repository.HardCase(name)).Catalog;

    public static FleetPlan Plan(this Catalog catalog, bool withPractices = false) =>
        FleetPlanner.Plan(catalog, new(Today) { ComparePractices = withPractices });

    public static PartPlan Part(this FleetPlan plan, string sku) => plan.Parts.Single(part => part.Sku == sku);

    public static PartPlan At(this PartPlan part, string site) => part.StockPoints.Single(point => point.Site == site);

    public static OptionPlan Option(this PartPlan part, SupplyOption option) => part.Options.Single(one => one.Choice.Option == option);

    public static (int ReorderPoint, int OrderQuantity) Policy(this OptionPlan plan) =>
        (plan.Choice.ReorderPoint, plan.Choice.OrderQuantity);
}
