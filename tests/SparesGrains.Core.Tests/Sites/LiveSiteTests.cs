using SparesGrains.Core.Generation;
using SparesGrains.Core.Tests.Live;

namespace SparesGrains.Core.Tests.Sites;

public sealed class LiveSiteTests
{
    [Fact]
    public void A_longer_supplier_lead_time_moves_site_stocks_as_a_fresh_plan_would()
    {
        var catalog = Plans.HardCase("depot");
        var fleet = new MemoryFleet(catalog with { Offers = [catalog.Offers[0] with { LeadTime = Units.Duration.FromDays(10) }] });
        var before = fleet.Part("SEAL").Choice!;

        fleet.ChangeOffer("SEAL", "lead_time_days", 180);

        var after = fleet.Part("SEAL").Plan;
        Assert.NotEqual(before.Others, after.Plan!.Choice.Others!);
        Assert.Equal(catalog.Plan().Part("SEAL").Plan, after.Plan);
        Assert.Equal(19157.74, after.Plan.AnnualCost, 0.005);
    }

    [Fact]
    public void An_event_changes_a_stock_point_or_adds_one()
    {
        var fleet = new MemoryFleet(Plans.HardCase("depot"));

        fleet.Apply(
            "stock_point.changed",
            new
            {
                sku = "SEAL",
                site = "island",
                demand_per_year = 40,
            }
        );
        fleet.Apply(
            "stock_point.changed",
            new
            {
                sku = "SEAL",
                site = "Depot",
                demand_per_year = 5,
                fill_rate_target = 0.99,
            }
        );

        var part = fleet.Part("SEAL").Plan;
        Assert.Equal((57, 4), (part.DemandPerYear, fleet.Catalog.StockPoints.Count));
        Assert.InRange(part.At("Depot").Plan!.FillRate, 0.99, 1);
        Assert.Equal(fleet.Catalog.Plan().Part("SEAL").Plan, part.Plan);
    }

    [Fact]
    public void A_coupled_fleet_with_sites_settles_near_a_fresh_plan()
    {
        var catalog = SyntheticFleet.Generate(60, 2);
        var fleet = new MemoryFleet(SyntheticSites.Spread(catalog, 3, 2));

        foreach (var one in new RandomEvents(catalog, 60, 2).Shuffled().Where(one => one.Type != "part.changed"))
        {
            fleet.Apply([fleet.Event(one)]);
        }

        fleet.AssertSettled();
    }
}
