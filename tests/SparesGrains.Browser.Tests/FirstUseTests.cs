namespace SparesGrains.Browser.Tests;

/// <summary>From an empty server to a plan.</summary>
public sealed class FirstUseTests(Chromium chromium)
{
    [Fact]
    public async Task An_upload_is_checked_mapped_previewed_and_only_then_applied()
    {
        await using var server = await chromium.StartServerAsync(new());
        await using var tab = await chromium.OpenAsync(server, "/");
        foreach (
            var path in new[]
            {
                "/work",
                "/log",
                "/report",
                "/decisions",
                "/parts",
                "/sites",
                "/service",
                "/candidates",
                "/lrus",
                "/machines",
                "/budget",
                "/",
            }
        )
        {
            await tab.GoToAsync(path);
            await Expect(tab.Link("Import a catalog")).ToBeVisibleAsync();
        }

        await tab.AssertAccessibleAsync();
        await tab.Link("Import a catalog").ClickAsync();
        await Expect(tab["#connection"]).ToHaveTextAsync("Live");

        await tab.ChooseFileAsync("mine.csv", "sku,demand_per_year,price,lead_time_days\nA,10,cheap,30\n");
        await Expect(tab["#errors tbody td"]).ToContainTextAsync(["mine.csv", "2", "price", "cheap"]);
        await Expect(tab.Button("Apply")).ToHaveCountAsync(0);

        await tab.ChooseFileAsync("mine.csv", "sku,Status,demand_per_year,price,Wachten\nA,01,10,100,2\nC,02,9,1,1\nB,01,4,50,6\n");
        await Expect(tab["#errors"]).ToContainTextAsync("as with Status=01 in “Only rows where”");
        await tab["[name=where]"].FillAsync("Status=01");
        await tab["[name=where]"].BlurAsync();
        await Expect(tab["#errors"]).Not.ToContainTextAsync("may mark rows");
        await tab["[data-header=Wachten]"].SelectOptionAsync("lead_time_weeks");
        await Expect(tab["#verdict"]).ToContainTextAsync("Ready to apply. The file holds 2 parts and 2 offers");
        var promised = (await tab.Figure("Fleet's yearly cost").InnerTextAsync()).Trim('+', ' ');
        await tab.AssertAccessibleAsync();
        Assert.Equal(0, (await server.ReadAsync("/fleet")).GetProperty("parts").GetInt32());

        await tab.Button("Apply the catalog").ClickAsync();
        await Expect(tab["#jobs li"]).ToContainTextAsync("Done");
        await tab.GoToAsync("/");
        await Expect(tab.Figure("Yearly cost")).ToHaveTextAsync(promised);
        await tab.GoToAsync("/parts/B");
        await Expect(tab["#offers"]).ToContainTextAsync("42 days");
    }

    [Fact]
    public async Task A_level_picked_on_the_curve_becomes_the_fleet_s_target()
    {
        await using var server = await chromium.StartServerAsync(new());
        Assert.Equal(0, (await server.RunAsync("import", Testing.Repository.Example("storeroom"))).ExitCode);
        await using var tab = await chromium.OpenAsync(server, "/");
        tab.Page.Dialog += (_, dialog) => dialog.AcceptAsync();

        await tab.Link("What service costs").ClickAsync();
        await Expect(tab["#curve .label"]).ToHaveTextAsync(["95% for each part", "Today"]);
        await tab["#curve .point[data-link$='=96']"].ClickAsync();
        await Expect(tab.Figure("Service level")).ToHaveTextAsync("96.00%");
        await tab.Button("Plan to 96%").ClickAsync();

        await Expect(tab["#group-fleet"]).ToContainTextAsync("96.00%");
        await Expect(tab["#lowest tbody tr"]).ToHaveCountAsync(15);

        // The curve is dimmed while it is worked out again.
        await server.SettleAsync();
        await tab.GoToAsync("/service?fill_rate=98");
        await tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task Markup_in_names_stays_text_in_pages_and_charts()
    {
        const string markup = "<img src=x onerror=alert(1)></svg><i id=planted>{0}&amp;";
        const string sku = "</text><i id=planted>A/1#?%2F'";
        await using var server = await chromium.StartServerAsync(new());
        await using var tab = await chromium.OpenAsync(server, "/data");
        await tab.ChooseFilesAsync(
            ("parts.csv", $"sku,name,demand_per_year,on_hand\n{sku},\"{markup}\"\"\",10,0\n"),
            ("offers.csv", $"sku,supplier,price,lead_time_days\n{sku},{markup},100,30\n{sku},Other,150,10\n"),
            ("lrus.csv", $"lru,name,repairs_per_year,price,turnaround_days\n{markup},{markup},20,1000,30\n"),
            ("repairs.csv", $"lru,repair_type,sku\n{markup},{markup},{sku}\n"),
            ("machines.csv", $"machine,hours_per_year\n{markup},4000\n")
        );
        await Expect(tab["#effect"]).ToContainTextAsync(sku);
        await tab.Button("Apply the catalog").ClickAsync();
        await Expect(tab["#jobs li"]).ToContainTextAsync("Done");

        var escaped = Uri.EscapeDataString(markup);
        foreach (
            var path in new[]
            {
                "/",
                "/log",
                "/work",
                "/candidates",
                $"/lrus/{escaped}",
                $"/machines/{escaped}",
                "/budget?budget=5000",
                $"/parts?q={escaped}",
            }
        )
        {
            await tab.GoToAsync(path);
            await AssertOnlyTextAsync();
        }

        await tab.Link(sku).ClickAsync();
        await Expect(tab["h1"]).ToHaveTextAsync($"{sku} {markup}\"");
        await Expect(tab["#service figcaption"]).ToContainTextAsync(markup);
        await tab["#service .pick"].HoverAsync();
        await Expect(tab[".tip"]).ToContainTextAsync(markup);
        await AssertOnlyTextAsync();

        async Task AssertOnlyTextAsync()
        {
            await Expect(tab["main"]).ToContainTextAsync(markup);
            await Expect(tab["#planted, main img, .tip *"]).ToHaveCountAsync(0);
        }
    }
}
