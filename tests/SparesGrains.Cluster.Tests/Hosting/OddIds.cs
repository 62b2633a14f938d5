using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Hosting;

internal static class OddIds
{
    private static readonly string[] All =
    [
        "AB/12#3",
        "AB_12_3",
        "A%2FB",
        "A/B",
        "A~2FB",
        "007",
        "7",
        "Ø 12?",
        "..",
        @"A\B",
        "X.",
        new('零', 499),
        new('零', 500),
    ];

    /// <summary>Each gets its own price, and has it still when a new server reads it from the store.</summary>
    public static async Task AssertDistinctAsync(Func<Task<Hosted>> start)
    {
        await using (var server = await start())
        {
            await server.Fleet.ImportAsync(Fleets.Of(All));
            await server.Fleet.ApplyAsync([
                .. All.Select(
                    (sku, price) =>
                        Event(
                            "offer.changed",
                            new
                            {
                                sku,
                                supplier = "OEM",
                                price,
                            }
                        )
                ),
            ]);
        }

        await using var again = await start();
        foreach (var (price, sku) in All.Index())
        {
            Assert.Equal(Fleets.Offer(sku, price, 30), await again.Fleet.OfferAsync(sku.ToLowerInvariant(), "OEM"));
        }
    }
}
