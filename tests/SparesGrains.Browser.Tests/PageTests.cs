namespace SparesGrains.Browser.Tests;

/// <summary>Every page of the demo, looked at and left unchanged.</summary>
public sealed class PageTests(DemoServer demo) : IClassFixture<DemoServer>
{
    private static readonly (string Path, string Shows)[] Pages =
    [
        ("/", "#machines .bar"),
        ("/work", "#work-suspicious-SYN-306"),
        ("/log", "#entries tbody tr"),
        ("/settings", "#group-Consumables"),
        ("/report", "#today tbody tr"),
        ("/decisions", "#rows .decision"),
        ("/actions", "#action-rows tbody tr"),
        ("/accepted", "#none"),
        ("/parts", "#rows tbody tr"),
        ("/parts/SYN-206?offer.OEM.price=3000", "#transition polyline"),
        ("/parts/SYN-301", "#demand .column"),
        ("/parts/SYN-205", "#break-evens .bar"),
        ("/parts/SYN-601?site.SYN-NORTH.demand_per_year=20", "#stock-points #at-SYN-ISLAND"),
        ("/sites", "#site-SYN-ISLAND"),
        ("/lrus", "#rows .bar"),
        ("/lrus/SYN-PUMP", "#parts a[href='/lrus/SYN-VALVE']"),
        ("/machines", "#rows .bar"),
        ("/machines/Fuse1", "#wait .pick"),
        ("/service", "#curve .pick"),
        ("/candidates", "#request tbody tr"),
        ("/machines/Fuse1?case=yes", "#setups"),
        ("/budget", ".plot .pick"),
        ("/data", "#jobs li"),
    ];

    [Fact]
    public async Task Every_page_shows_something_and_is_accessible_wide_and_light_and_narrow_and_dark()
    {
        await using var tab = await demo.OpenAsync("/");
        foreach (var (path, shows) in Pages)
        {
            Assert.True((await tab.GoToAsync(path)).Ok, path);
            await Expect(tab[shows].First).ToBeAttachedAsync();
            await tab.AssertAccessibleAsync();
            await tab.AssertAccessibleNarrowAndDarkAsync();
        }
    }

    [Fact]
    public async Task An_image_without_a_text_would_be_noticed()
    {
        await using var tab = await demo.OpenAsync("/machines");
        await tab.Page.EvaluateAsync("document.querySelector('main').append(new Image(9, 9))");

        var failure = await Assert.ThrowsAsync<Xunit.Sdk.TrueException>(tab.AssertAccessibleAsync);

        Assert.Contains("alternative text: <img", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_demo_uses_every_supply_option_and_meets_its_targets()
    {
        await using var tab = await demo.OpenAsync("/");
        await Expect(tab["#mix tbody th"])
            .ToHaveTextAsync([
                "Conventional",
                "Outsourced print",
                "Print with rush",
                "In-house print",
                "Print with overflow",
                "Last-time buy",
            ]);
        var fleet = await demo.Server.ReadAsync("/fleet");
        await Expect(tab.Figure("Yearly cost")).ToHaveTextAsync($"{fleet.GetProperty("annual_cost").GetDouble():N0} EUR");
        await Expect(tab.Figure("Missed targets")).ToHaveTextAsync("0");
    }

    [Fact]
    public async Task The_policy_allows_only_the_servers_own_files_and_the_browser_holds_to_it()
    {
        await using var tab = await demo.OpenAsync("/");
        var policy = await (await tab.GoToAsync("/parts")).HeaderValueAsync("content-security-policy");
        Assert.Contains("default-src 'none'", policy, StringComparison.Ordinal);
        Assert.All(policy!.Split("; "), rule => Assert.Matches("^[a-z-]+ '(self|none)'$", rule));

        tab.ExpectedError = "Content Security Policy";
        Assert.False(
            await tab.Page.EvaluateAsync<bool>(
                "document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' })), 'ran' in window"
            )
        );
    }

    [Fact]
    public async Task A_filtered_and_sorted_list_can_be_shared_and_exported()
    {
        await using var tab = await demo.OpenAsync("/parts");
        await tab.Page.GetByLabel("Search parts").FillAsync("guide card");
        await Expect(tab["#rows tbody .id"]).ToHaveCountAsync(2);
        await tab.Link("Part").ClickAsync();
        await Expect(tab["th[aria-sort=ascending]"]).ToHaveTextAsync("Part");
        await tab.Link("Part").ClickAsync();
        await Expect(tab["th[aria-sort=descending]"]).ToHaveTextAsync("Part");

        await using var colleague = await demo.OpenAsync(tab.Page.Url);
        await Expect(colleague["#rows tbody .id"]).ToHaveTextAsync(["GUIDE-R", "GUIDE-L"]);
        var download = await colleague.Page.RunAndWaitForDownloadAsync(() => colleague["a[download]"].ClickAsync());
        Assert.Equal(["sku", "GUIDE-R", "GUIDE-L"], File.ReadLines(await download.PathAsync()).Select(line => line.Split(',')[0]));

        await tab.Page.GoBackAsync();
        await Expect(tab["#rows tbody .id"]).ToHaveTextAsync(["GUIDE-L", "GUIDE-R"]);
    }

    [Fact]
    public async Task A_what_if_by_keyboard_alone_shows_its_effect_and_stores_nothing()
    {
        await using var tab = await demo.OpenAsync("/");
        var (keyboard, before) = (tab.Page.Keyboard, await demo.Server.ReadAsync("/parts/SYN-302"));
        var events = await demo.Server.AcceptedEventsAsync();
        await keyboard.PressAsync("/");
        await keyboard.TypeAsync("wiper\n");
        await Expect(tab["#rows tbody .id"]).ToHaveTextAsync(["SYN-302"]);
        await TabToAsync(tab, "#rows tbody .id");
        await keyboard.PressAsync("Enter");
        await Expect(tab["h1"]).ToContainTextAsync("Wiper blade");
        await TabToAsync(tab, "[name='offer.Distributor.price']");
        await keyboard.TypeAsync("57\n");

        // Ten more for each unit bought is the least that it can cost.
        var rise = await tab.Figure("Fleet's yearly cost").InnerTextAsync();
        var units = before.GetProperty("demand_per_year").GetDouble();
        Assert.InRange(double.Parse(rise.Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture), 10 * units, 12 * units);
        Assert.Contains("price=57", tab.Page.Url, StringComparison.Ordinal);
        Assert.Equal(before.GetRawText(), (await demo.Server.ReadAsync("/parts/SYN-302")).GetRawText());
        Assert.Equal(events, await demo.Server.AcceptedEventsAsync());
    }

    [Fact]
    public async Task A_what_if_with_a_bad_value_names_it()
    {
        await using var tab = await demo.OpenAsync("/parts/F1?fill_rate_target=120");
        await Expect(tab["#what-if [role=alert]"]).ToContainTextAsync("fill rate target must be a percentage from 0 to 100, not “120”");
    }

    [Fact]
    public async Task Picking_a_budget_gives_the_stock_list()
    {
        await using var tab = await demo.OpenAsync("/budget");
        await tab.Page.GetByLabel("Budget, EUR").FillAsync("7000");
        await tab.Page.Keyboard.PressAsync("Enter");

        // Only the cabin air fan costs less than that.
        await Expect(tab.Figure("Spares cost")).ToHaveTextAsync("6,800 EUR");
        await Expect(tab["#stock tbody tr:first-child .id"]).ToHaveTextAsync("SYN-FAN");

        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Link("Export").ClickAsync());
        Assert.Contains(
            "SYN-FAN,1,6800,6800,",
            await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken)
        );

        await tab[".plot"].ClickAsync();
        await Expect(tab.Figure("Spares cost")).Not.ToHaveTextAsync("6,800 EUR");
        Assert.Matches(@"\?budget=\d{5,}$", tab.Page.Url);
    }

    [Fact]
    public async Task An_unknown_part_is_a_404_that_leads_back()
    {
        await using var tab = await demo.OpenAsync("/");
        tab.ExpectedError = "404";
        Assert.Equal(404, (await tab.GoToAsync("/parts/nothing")).Status);
        await tab.Link("Show all parts").ClickAsync();
        await Expect(tab["h1"]).ToHaveTextAsync("Parts");
    }

    private static async Task TabToAsync(Tab tab, string selector)
    {
        for (var presses = 0; !await tab[selector].EvaluateAsync<bool>("element => element === document.activeElement"); presses++)
        {
            Assert.True(presses < 60, $"The keyboard does not reach {selector}.");
            await tab.Page.Keyboard.PressAsync("Tab");
        }
    }
}
