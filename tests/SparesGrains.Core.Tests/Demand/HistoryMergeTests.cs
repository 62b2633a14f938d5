using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Units;
using SparesGrains.Files;

namespace SparesGrains.Core.Tests.Demand;

public class HistoryMergeTests
{
    private static readonly Catalog Stored = new()
    {
        Parts = [Rows.Part("A"), Rows.Part("B"), Rows.Part("QUIET")],
        History = [Months("A", 1, 1, 2, 3), Months("B", 1, 4, 5, 6)],
    };

    [Fact]
    public void Periods_that_the_import_carries_replace_the_stored_ones_and_a_part_left_out_advances_with_none()
    {
        var (histories, effect) = HistoryMerge.Merge(Stored, [Months("a", 3, 7, 8)]);

        Assert.Equal(
            [
                [1, 2, 7, 8],
                [4, 5, 6, 0],
            ],
            histories.Select(history => history.Quantities)
        );
        Assert.Equal((1, 1, 0, 1), (effect.PeriodsAdded, effect.PeriodsReplaced, effect.PeriodsLost, effect.PartsAssumedIdle));
        Assert.Contains("for 1 part that the import leaves out", effect.Notes[1]);
    }

    [Fact]
    public void A_month_imported_in_two_files_or_twice_is_the_month_imported_once()
    {
        var first = Stored with { History = HistoryMerge.Merge(Stored, [Months("A", 4, 8)]).Histories };
        var second = first with { History = HistoryMerge.Merge(first, [Months("B", 4, 9)]).Histories };

        var (again, effect) = HistoryMerge.Merge(second, [Months("A", 4, 8)]);

        Assert.Equal(
            [
                [1, 2, 3, 8],
                [4, 5, 6, 9],
            ],
            again.Select(history => history.Quantities)
        );
        Assert.Empty(effect.Notes);
    }

    [Fact]
    public void A_gap_and_the_past_of_a_part_without_a_history_count_as_no_demand_and_are_told()
    {
        var (histories, effect) = HistoryMerge.Merge(
            Stored,
            [Months("A", 5, 8), Months("B", 5, 1), Months("QUIET", 5, 2), Months("NEW", 5, 2)]
        );

        Assert.Equal(
            [
                [1, 2, 3, 0, 8],
                [4, 5, 6, 0, 1],
                [0, 0, 0, 0, 2],
                [2],
            ],
            histories.Select(history => history.Quantities)
        );
        Assert.Equal(3, effect.PartsAssumedIdle);
    }

    [Fact]
    public void Earlier_periods_go_in_front_and_only_new_parts_advance_nobody()
    {
        var earlier = Months("A", 1, 9) with { Start = new(2024, 12, 1) };

        Assert.Equal(
            [
                [9, 1, 2, 3],
                [4, 5, 6],
            ],
            HistoryMerge.Merge(Stored, [earlier]).Histories.Select(history => history.Quantities)
        );
        Assert.Equal(Stored.History, HistoryMerge.Merge(Stored, [Months("NEW", 9, 1)]).Histories.Take(2));
    }

    [Fact]
    public void Weeks_are_added_up_to_whole_stored_months_and_too_few_are_left_out()
    {
        // From Monday 31 March to Sunday 4 May, at one unit a day.
        var weeks = new DemandHistory("A", new(2025, 3, 31), TimeUnit.Week, [7, 7, 7, 7, 7]);

        var tooFew = HistoryMerge.Merge(Stored, [weeks with { Quantities = [7, 7] }]);

        Assert.Equal([1, 2, 3, 30], HistoryMerge.Merge(Stored, [weeks]).Histories[0].Quantities);
        Assert.Equal(Stored.History, tooFew.Histories);
        Assert.Contains("no whole stored period", Assert.Single(tooFew.Effect.Notes));
    }

    [Fact]
    public void Replacing_says_what_is_lost()
    {
        var effect = HistoryMerge.OfReplacing(Stored.History, [Months("A", 3, 7, 8)]);

        Assert.Equal((1, 1, 5), (effect.PeriodsAdded, effect.PeriodsReplaced, effect.PeriodsLost));
    }

    [Fact]
    public void A_list_of_orders_replaces_the_open_ones_and_a_new_Max_the_order_quantity()
    {
        var open = new PurchaseOrder
        {
            Sku = "A",
            Quantity = 5,
            Due = new(2026, 1, 5),
        };
        var come = open with { Due = new(2025, 1, 5), Received = new(2025, 1, 9) };
        var live = new Catalog { Parts = [Rows.Part("A") with { CurrentOrderQuantity = 50 }], PurchaseOrders = [open, come] };
        var later = open with { Due = new(2026, 2, 5) };

        Assert.Equal([come, later], CatalogMerge.Merge(live, new() { PurchaseOrders = [later] }).Catalog.PurchaseOrders);
        Assert.Equal([come], CatalogMerge.Merge(live, new() { Parts = [new() { Sku = "A", OnOrder = 0 }] }).Catalog.PurchaseOrders);
        var merged = CatalogMerge.Merge(live, new() { Parts = [new() { Sku = "A", CurrentMax = 9 }] }).Catalog;
        Assert.Equal((9, null, 2), (merged.Parts[0].CurrentMax, merged.Parts[0].CurrentOrderQuantity, merged.PurchaseOrders.Count));
    }

    [Fact]
    public void One_more_month_of_the_RAF_parts_leaves_them_stocked()
    {
        Assert.SkipWhen(Repository.RafWorkbook is null, Repository.NoRafWorkbook);
        var raf = CatalogReader.Read(Repository.RafWorkbook!, cancellation: TestContext.Current.CancellationToken).Catalog;
        using var folder = new TempFolder();
        File.WriteAllLines(
            folder["parts.csv"],
            ["Item Ref no,JAN03", .. raf.History.Select(history => $"{history.Sku},{history.Quantities[0]}")]
        );

        var merged = CatalogMerge
            .Merge(raf, CatalogReader.Read(folder["parts.csv"], cancellation: TestContext.Current.CancellationToken).Catalog)
            .Catalog;

        Assert.All(merged.History, history => Assert.Equal(85, history.Quantities.Count));
        Assert.DoesNotContain(merged.Plan().Parts, part => part.Plan!.Choice.ReorderPoint < 0);
    }

    private static DemandHistory Months(string sku, int first, params double[] quantities) =>
        new(sku, new(2025, first, 1), TimeUnit.Month, quantities);
}
