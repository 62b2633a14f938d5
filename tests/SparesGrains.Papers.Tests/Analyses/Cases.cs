using SparesGrains.Core.Analyses;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Units;

namespace SparesGrains.Papers.Tests.Analyses;

/// <summary>Catalogs of one part, to edit.</summary>
internal static class Cases
{
    public const string Id = "P";

    public static Part SlowMover { get; } =
        new()
        {
            Sku = Id,
            Demand = Rate.Yearly(2),
            BackorderCost = Rate.Yearly(5000),
        };

    public static Offer Oem { get; } =
        new()
        {
            Sku = Id,
            Supplier = "OEM",
            Price = 400,
            LeadTime = Duration.FromDays(120),
        };

    public static Offer Bureau { get; } =
        new()
        {
            Sku = Id,
            Supplier = "Bureau",
            Process = Process.Am,
            Price = 600,
            LeadTime = Duration.FromDays(10),
            DevelopmentCost = 3000,
        };

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Catalog Of(Part part, params Offer[] offers) => new() { Parts = [part], Offers = offers };

    public static PartCase Case(this Catalog catalog, string sku = Id) => PartCase.Of(catalog, sku, Planner.Options, Cancellation)!;

    public static PartPlan Planned(this Catalog catalog, string sku = Id) => Planner.Plan(catalog).Parts.Single(part => part.Sku == sku);

    public static void AssertMissing<T>(this Outcome<T> outcome, string words)
        where T : class, IFinding => Assert.Contains(words, outcome.Missing, StringComparison.Ordinal);
}
