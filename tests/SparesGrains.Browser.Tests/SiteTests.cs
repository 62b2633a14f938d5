namespace SparesGrains.Browser.Tests;

public sealed class SiteTests(DemoServer demo) : IClassFixture<DemoServer>
{
    private const string Camp = "<i>Camp</i> 1/2";

    [Fact]
    public async Task A_planner_adds_a_site_stocks_a_part_there_and_finds_its_transfer()
    {
        await using var tab = await demo.OpenAsync("/sites");
        await SaveAsync(tab, "#add-site", ("site", Camp), ("supplied_by", "SYN-DEPOT"), ("transit_days", "10"));
        await tab.GoToAsync("/parts/SYN-602");
        await SaveAsync(tab, "#add-stock-point", ("site", Camp), ("demand_per_year", "20"), ("on_hand", "0"));
        await Expect(tab["#stock-points tbody th"]).ToHaveTextAsync(["SYN-DEPOT", Camp, "SYN-ISLAND", "SYN-NORTH"]);
        await SaveAsync(tab, "#edit-at-SYN-ISLAND", ("demand_per_year", "11"));
        await Expect(tab["#totals"]).ToContainTextAsync("for 73\u00a0units a year");

        await tab["#stock-points"].GetByText(Camp).ClickAsync();
        await Expect(tab["#rows tbody .id"]).ToHaveTextAsync(["SYN-602"]);
        await Expect(tab["#rows tbody"]).ToContainTextAsync("From the depot");
        await tab.GoToAsync("/actions?action=transfer");
        await tab["select[name=site]"].SelectOptionAsync(Camp);
        await Expect(tab["#action-rows tbody td:first-of-type"]).ToHaveTextAsync([Camp]);
    }

    private async Task SaveAsync(Tab tab, string section, params (string Name, string Value)[] fields)
    {
        await tab.Page.EvaluateAsync("document.getElementById('toasts').replaceChildren()");
        await tab[$"{section} summary"].ClickAsync();
        foreach (var (name, value) in fields)
        {
            await tab[$"{section} [name={name}]"].FillAsync(value);
        }

        await tab[$"{section} button"].ClickAsync();
        await Expect(tab["#toasts"]).ToContainTextAsync("Saved");
        await demo.Server.SettleAsync();
    }
}
