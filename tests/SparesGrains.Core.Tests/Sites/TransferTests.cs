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

    private static List<(ActionKind, string?, string?, long)> Moves(int depot, int north, int south)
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
        var plan = (catalog with { StockPoints = [.. points.Select(point => point with { OnHand = onHand[point.Site] })] }).Plan();
        return
        [
            .. plan.Part("SEAL")
                .Stock!.Actions.Where(action => action.Action is ActionKind.Order or ActionKind.Transfer)
                .Select(action => (action.Action, action.Source, action.Site, action.Quantity))
                .Order(),
        ];
    }
}
