namespace SparesGrains.Browser.Tests;

public sealed class MonthTests(Chromium chromium)
{
    [Fact]
    public async Task A_planner_runs_a_month_from_an_export_to_the_file_for_the_ERP()
    {
        await using var server = await chromium.StartServerAsync(new());
        await using var tab = await chromium.OpenAsync(server, "/data");
        var (asked, agrees) = (new List<string>(), true);
        tab.ExpectedError = "409";
        tab.Page.Dialog += (_, dialog) =>
        {
            asked.Add(dialog.Message);
            _ = agrees ? dialog.AcceptAsync() : dialog.DismissAsync();
        };
        async Task DoAsync(Microsoft.Playwright.ILocator button, string done)
        {
            await tab.Page.EvaluateAsync("document.getElementById('toasts').replaceChildren()");
            await button.ClickAsync();
            await Expect(tab["#toasts"]).ToContainTextAsync(done);
            await server.SettleAsync();
        }

        // The export, and what the first answer rests on.
        await tab["[type=file]"].SetInputFilesAsync(Path.Combine(Repository.Example("walkthrough"), "parts.csv"));
        await DoAsync(tab.Button("Apply the catalog"), "The import has started");
        await tab.GoToAsync("/");
        await Expect(tab["#assumed"]).ToContainTextAsync("Assumed 0 EUR");
        await tab.Link("Say what an order costs").ClickAsync();
        await Expect(tab["#connection"]).ToHaveTextAsync("Live");
        await tab["[name=order_cost]"].FillAsync("60");
        await DoAsync(tab["#edit-costs button"], "Saved");
        await tab["[name=fleet_fill_rate_target]"].FillAsync("96.5");
        await DoAsync(tab["#edit-service button"], "Saved");
        Assert.Equal(0.965, (await server.ReadAsync("/groups")).GetProperty("items")[0].GetProperty("target").GetDouble());

        // The work list: one row is put off, and all recommendations are accepted.
        await tab.GoToAsync("/work");
        await tab["#work-shortage-004712 input"].CheckAsync();
        await tab["[name=note]"].FillAsync("<b>Ask</b> the hangar");
        await DoAsync(tab.Button("Put off until"), "Put off");
        await tab.GoToAsync("/work?state=put_off");
        await Expect(tab["#work-shortage-004712"]).ToContainTextAsync("<b>Ask</b> the hangar");
        await tab.GoToAsync("/work?kind=recommendation");
        await tab["[data-all]"].CheckAsync();
        await DoAsync(tab.Button("Accept"), "Accepted");
        Assert.Matches("^Accept 5 rows, .* The recommendations save ", asked[^1]);

        // A price is corrected, after a slip of the keyboard is declined. A what-if is saved.
        await tab.GoToAsync("/parts/004712?offer.Rollco.lead_time_days=35");
        await DoAsync(tab.Button("Save these values"), "Saved");
        await tab["#offers summary"].First.ClickAsync();
        await tab["#quote-0 [name=price]"].FillAsync("2950");
        agrees = false;
        await tab["#quote-0 button"].ClickAsync();
        await Expect(tab["#quote-0 button"]).Not.ToHaveAttributeAsync("aria-disabled", "true");
        Assert.EndsWith("from 28.40 EUR to 2,950 EUR. Is that meant?", asked[^1]);
        agrees = true;
        await tab["#quote-0 [name=price]"].FillAsync("29.5");
        await DoAsync(tab["#quote-0 button"], "Saved");
        await Expect(tab["#offers tbody"]).ToContainTextAsync(new System.Text.RegularExpressions.Regex(@"29.50\sEUR\s+35\sdays"));
        var cost = (await server.ReadAsync("/fleet")).GetProperty("annual_cost").GetDouble();

        // A bad price list is warned of, applied all the same, and undone.
        await tab.GoToAsync("/data");
        await tab["[value=price-list]"].CheckAsync();
        await tab.ChooseFileAsync("prices.csv", "sku,supplier,price\n004712,Rollco,31\n006100,OEM,124000\n");
        await Expect(tab["#values tbody tr"]).ToContainTextAsync(["moves by a factor of 100", "A planner's edit"]);
        await tab.AssertAccessibleAsync();
        await DoAsync(tab.Button("Apply the price list"), "The price list is stored");
        Assert.Equal("The file has 1\u00a0implausible change. Apply it anyway?", asked[^1]);
        await tab.GoToAsync("/log");
        await DoAsync(tab["#changes tr:has-text('prices.csv') button"], "Undone");
        Assert.InRange((await server.ReadAsync("/fleet")).GetProperty("annual_cost").GetDouble() / cost, 0.99, 1.01);

        // Next month's demand, the report, and the file for the ERP.
        await tab.GoToAsync("/data");
        await tab["[type=file]"].SetInputFilesAsync(Path.Combine(Repository.Example("next-month"), "parts.csv"));
        await Expect(tab["#values"]).ToContainTextAsync("On hand");
        await DoAsync(tab.Button("Apply the catalog"), "The import has started");
        await tab.GoToAsync("/report");
        await Expect(tab["#accepted tbody td"].First).ToHaveTextAsync("5");
        Assert.Single(
            System.Text.RegularExpressions.Regex.Matches(
                System.Text.Encoding.Latin1.GetString(await tab.Page.PdfAsync(new() { Format = "A4" })),
                @"/Type /Page\b"
            )
        );
        await tab.GoToAsync("/accepted");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Export for the ERP").ClickAsync());
        Assert.Equal(1 + 5, (await File.ReadAllLinesAsync(await download.PathAsync(), TestContext.Current.CancellationToken)).Length);

        tab.ExpectedError = " 40";
        Assert.Equal(404, (await tab.GoToAsync("/no/such/page")).Status);
        await Expect(tab["h1"]).ToHaveTextAsync("No such page");
    }
}
