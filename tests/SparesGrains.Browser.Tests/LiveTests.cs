using System.Text.RegularExpressions;

namespace SparesGrains.Browser.Tests;

/// <summary>Changes to the demo fleet, from outside and from the page.</summary>
public sealed class LiveTests(DemoServer demo) : IClassFixture<DemoServer>
{
    [Fact]
    public async Task A_posted_event_changes_an_open_page_and_leaves_what_is_being_typed()
    {
        await using var tab = await demo.OpenAsync("/parts/SYN-304");
        var assertNotReloaded = await tab.WatchForReloadAsync();
        await tab["#what-if [name=demand_per_year]"].FillAsync("12");
        await Expect(tab["#totals"]).ToContainTextAsync("225.00 EUR a unit");

        await demo.Server.PostEventAsync(
            "spares.offer.changed",
            new
            {
                sku = "SYN-304",
                supplier = "OEM",
                price = 260,
            }
        );

        await Expect(tab["#totals"]).ToContainTextAsync("260.00 EUR a unit");
        await Expect(tab["#history li"].First).ToContainTextAsync("from 225");
        await Expect(tab["#break-evens"]).ToContainTextAsync("260.00 EUR");
        await Expect(tab["#what-if [name=demand_per_year]"]).ToHaveValueAsync("12");
        await Expect(tab["#what-if [name=demand_per_year]"]).ToBeFocusedAsync();
        await assertNotReloaded();
    }

    [Fact]
    public async Task A_form_that_waits_for_its_answer_is_not_sent_again_even_after_the_page_has_changed()
    {
        await using var tab = await demo.OpenAsync("/parts/SYN-303");
        var (answer, sent) = (new TaskCompletionSource(), 0);
        await tab.Page.RouteAsync("**/api/v1/parts/**", async route =>
        {
            Interlocked.Increment(ref sent);
            await answer.Task;
            await route.FulfillAsync(new() { Status = 204 });
        });
        await tab["#offers summary"].First.ClickAsync();
        await tab["#quote-0 [name=price]"].FillAsync("31");
        await tab["#quote-0 [name=price]"].PressAsync("Enter");

        await tab.Page.EvaluateAsync("async () => (await import('/assets/view.js')).refresh()");
        await Expect(tab["#quote-0 button"]).ToHaveAttributeAsync("aria-disabled", "true");
        await tab["#quote-0 [name=price]"].PressAsync("Enter");

        answer.SetResult();
        await Expect(tab["#quote-0 button"]).Not.ToHaveAttributeAsync("aria-disabled", "true");
        Assert.Equal(1, sent);
    }

    [Fact]
    public async Task The_sample_event_brings_a_decision_with_its_reason_and_can_be_taken_back()
    {
        await using var tab = await demo.OpenAsync("/");
        await using var decisions = await demo.OpenAsync("/decisions");
        var decision = decisions["#decision-SYN-207"];
        var reason = new Regex("OEM lead time rose from 150 to 300 days; outsourced print from Print bureau now saves .* EUR a year");
        await Expect(decision).ToHaveCountAsync(0);
        await tab.Button("Send the sample event").ClickAsync();
        await Expect(decision).ToContainTextAsync(reason);
        await Expect(tab["#sample"]).ToContainTextAsync(reason);
        await Expect(tab["#changes li"].First).ToContainTextAsync(new Regex(@"SYN-207\s+New source"));
        await tab.AssertAccessibleAsync();
        await tab.Button("Take it back").ClickAsync();
        await Expect(decision).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Accepting_a_recommendation_makes_it_current_practice_and_ready_for_the_ERP()
    {
        await using var tab = await demo.OpenAsync("/decisions");
        var next = await tab["#decision-F2 + li"].GetAttributeAsync("id");
        await tab.Button("Accept F2").PressAsync("Enter");
        await Expect(tab["#toasts"]).ToContainTextAsync("Accepted");
        await Expect(tab["#decision-F2"]).ToHaveCountAsync(0);
        await Expect(tab[$"#{next} .id"]).ToBeFocusedAsync();
        await tab.GoToAsync("/parts/F2");
        await Expect(tab["#options .chosen .badge"]).ToHaveTextAsync(["Plan", "Current"]);
        await Expect(tab["#options .chosen"]).Not.ToContainTextAsync("OEM");

        await tab.GoToAsync("/accepted");
        await tab.AssertAccessibleAsync();
        await tab["[name=erp]"].SelectOptionAsync("maximo");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Export for the ERP").ClickAsync());
        Assert.Equal(["ITEMNUM", "F2"], File.ReadLines(await download.PathAsync()).Select(line => line.Split(',')[0]));
        await Expect(tab["#totals"]).ToContainTextAsync("1 part, for maximo");
    }

    [Fact]
    public async Task Dismissed_and_pinned_parts_move_to_their_own_lists()
    {
        await using var tab = await demo.OpenAsync("/decisions");
        await tab.Button("Dismiss GUIDE-R").ClickAsync();
        await Expect(tab["#decision-GUIDE-R"]).ToHaveCountAsync(0);
        await tab.Link("Dismissed").ClickAsync();
        await Expect(tab["#rows .id"]).ToHaveTextAsync(["GUIDE-R"]);

        await tab.Link("Open").ClickAsync();
        await tab.Button("Pin F1").ClickAsync();
        await Expect(tab["#decision-F1"]).ToHaveCountAsync(0);
        await tab.Link("Pinned").ClickAsync();
        await Expect(tab["#decision-F1"]).ToContainTextAsync("OEM · order 10 at reorder point 15");
        await tab.Button("Unpin F1").ClickAsync();
        await tab.Link("Open").ClickAsync();
        await Expect(tab.Button("Accept F1")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_reoptimisation_is_followed_to_its_end()
    {
        await using var tab = await demo.OpenAsync("/data");
        await tab.Button("Reoptimise now").ClickAsync();
        await Expect(tab["#jobs li"].First).ToContainTextAsync(new Regex(@"Reoptimisation\s+Done[\s\S]*of 54\sparts changed"));
    }

    [Fact]
    public async Task A_price_list_is_previewed_and_applied_and_its_unknown_part_stays_visible()
    {
        await using var tab = await demo.OpenAsync("/data");
        await tab.Page.GetByLabel("a price list").CheckAsync();
        await tab.Page.GetByLabel("Supplier, if").FillAsync("Distributor");
        await tab.ChooseFileAsync("list.csv", "sku,price\nSYN-301,35\nNOBODY,1\n");
        await Expect(tab["#effect"]).ToContainTextAsync("1 row cannot be applied");
        await Expect(tab["#effect .id"]).ToHaveTextAsync(["SYN-301", "SYN-301"]);
        Assert.Equal(29, await UnitCostAsync());

        await tab.Button("Apply the price list").ClickAsync();
        await Expect(tab["#events"]).ToContainTextAsync("from 29");
        await demo.Server.SettleAsync();
        Assert.Equal(35, await UnitCostAsync());
        await tab["a[href*='events=unmatched']"].ClickAsync();
        await Expect(tab["#event-rows tbody th"]).ToHaveTextAsync(["NOBODY"]);

        async Task<double> UnitCostAsync() =>
            (await demo.Server.ReadAsync("/parts/SYN-301")).GetProperty("plan").GetProperty("unit_cost").GetDouble();
    }
}
