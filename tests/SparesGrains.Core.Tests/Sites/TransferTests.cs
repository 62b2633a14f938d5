using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Tests.Sites;

/// <summary>The worked case keeps 3 at North and 2 at South and Island. Its depot orders 6 at a position of 5.</summary>
public sealed class TransferTests
{
    [Fact]
    public void Excess_at_one_site_covers_a_shortage_at_another_before_anything_is_bought() =>
        Assert.Equal([(ActionKind.Transfer, "South", "North", 3)], Moves(depot: 6, north: 0, south: 9));

    [Fact]
    public void What_a_site_takes_from_its_depot_counts_against_the_depots_position() =>
        Assert.Equal(
            [(ActionKind.Order, "OEM", "Depot", 6), (ActionKind.Transfer, "Depot", "North", 3)],
            Moves(depot: 6, north: 0, south: 2)
        );

    [Fact]
    public void A_site_gives_only_what_is_above_its_own_level() =>
        Assert.Equal(
            [(ActionKind.Transfer, "Depot", "North", 2), (ActionKind.Transfer, "South", "North", 1)],
            Moves(depot: 9, north: 0, south: 3)
        );

    [Fact]
    public void A_depot_that_would_buy_takes_back_just_enough_of_a_sites_excess() =>
        Assert.Equal([(ActionKind.Transfer, "South", "Depot", 1)], Moves(depot: 5, north: 3, south: 30));

    /// <summary>North uses 8 a year, and is 4 days from the depot and 11 from South.</summary>
    [Theory]
    [InlineData(9, 2, 4)]
    [InlineData(6, 9, 11)]
    [InlineData(0, 2, 184)]
    public void A_transfer_takes_its_transit_and_any_wait_for_the_depots_next_receipt(int depot, int south, double days)
    {
        var transfer = Stocked(depot, north: 0, south).At("North").Stock!.Actions.Single(one => one.Action == ActionKind.Transfer);

        Assert.Equal(1 - Math.Exp(-8 * days / 365), transfer.ChanceOfRunningOut!.Value, 1e-9);
    }

    [Fact]
    public void A_site_that_would_run_out_before_a_far_sites_excess_comes_is_served_by_its_depot()
    {
        var catalog = new Catalog
        {
            Parts = [new() { Sku = "P" }],
            Offers = [Rows.Offer("P", 100, 30)],
            Sites = [Rows.Depot("Depot"), Rows.Site("Near", 1), Rows.Site("Far", 60)],
            StockPoints =
            [
                Rows.Point("P", "Depot", 100) with
                {
                    OnHand = 8,
                },
                Rows.Point("P", "Near", 30) with
                {
                    OnHand = 0,
                },
                Rows.Point("P", "Far", 1) with
                {
                    OnHand = 50,
                },
            ],
        };

        var actions = catalog.Plan().Part("P").Stock!.Actions;

        var transfers = actions.Where(one => one.Action == ActionKind.Transfer).Select(one => (one.Source, one.Site));
        Assert.Equal([("Depot", "Near"), ("Far", "Depot")], transfers.Order());
        Assert.DoesNotContain(actions, one => one.Action == ActionKind.Order);
    }

    /// <summary>The plan's mean position is 8.5 at the depot and 7 at the sites.</summary>
    [Theory]
    [InlineData(2, 0, 9, 2.5 * 1200)]
    [InlineData(2, 0, 20, 0)]
    public void The_stock_to_buy_is_what_all_places_lack_together(int depot, int north, int south, double value) =>
        Assert.Equal(value, Stocked(depot, north, south).Changeover!.StockToBuy, 1e-4);

    private static PartPlan Stocked(int depot, int north, int south)
    {
        var catalog = Plans.HardCase("depot");
        var onHand = new Dictionary<string, int>
        {
            ["Depot"] = depot,
            ["North"] = north,
            ["South"] = south,
            ["Island"] = 2,
        };
        StockPoint[] points = [new() { Sku = "SEAL", Site = "Depot" }, .. catalog.StockPoints];
        return (catalog with { StockPoints = [.. points.Select(point => point with { OnHand = onHand[point.Site] })] }).Plan().Part("SEAL");
    }

    private static List<(ActionKind, string?, string?, long)> Moves(int depot, int north, int south) =>
        [
            .. Stocked(depot, north, south)
                .Stock!.Actions.Where(action => action.Action is ActionKind.Order or ActionKind.Transfer)
                .Select(action => (action.Action, action.Source, action.Site, action.Quantity))
                .Order(),
        ];
}
