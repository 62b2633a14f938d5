using System.Text.Json.Nodes;
using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Fleet;

/// <summary>The work list, edits, guards and undo, each on a server of its own with the walkthrough's five parts.</summary>
public sealed class DeskTests : IAsyncLifetime
{
    private const string Slipped = "sku,supplier,price\n004711,Dichtwerk,1375\n004712,Rollco,30\n";

    private SparesServer server = null!;

    public async ValueTask InitializeAsync()
    {
        server = await InProcessServer.StartAsync();
        Assert.Equal(0, (await server.RunAsync("import", Repository.Example("walkthrough"), "--set", "order_cost=60")).ExitCode);
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task A_slipped_price_is_warned_of_listed_and_undone_while_a_later_edit_stays()
    {
        var before = await CostAsync();
        var review = (await CallAsync("POST", "price-lists?dry_run", Slipped)).At("preview.review");
        Assert.Equal((2, 1), (review.Number("changed"), review.Number("warnings")));
        Assert.Equal(
            ["13.75 1375", "28.4 30"],
            review.At("values").AsArray().Select(value => $"{value!.Text("before")} {value!.Text("after")}")
        );

        await CallAsync("POST", "price-lists?name==list.csv", Slipped);
        var list = await LatestChangeAsync();
        Assert.Equal(
            ("suspicious", "004711"),
            ((await server.ReadAsync("work")).Text("items.0.kind"), (await server.ReadAsync("work")).Text("items.0.sku"))
        );
        await CallAsync("PATCH", "parts/004712", new { offers = new[] { new { supplier = "Rollco", price = 29 } } });
        var edit = await LatestChangeAsync();
        Assert.Equal(1, (await CallAsync("POST", "price-lists?dry_run", Slipped)).Number("preview.review.overwrites"));

        var undone = await CallAsync("POST", $"log/changes/{list}/undo");

        Assert.Equal((1, 1), (undone.Number("restored"), undone.Number("left_alone")));
        Assert.Equal((13.75, 29), (await PriceAsync("004711"), await PriceAsync("004712")));
        Assert.Equal(0, (await server.ReadAsync("work?kind=suspicious")).Number("total"));
        (await server.Http.CallAsync("POST", $"log/changes/{list}/undo")).Refused(Conflict, "id");
        await CallAsync("POST", $"log/changes/{edit}/undo");
        await CallAsync("POST", $"log/changes/{list}/undo");
        Assert.Equal(before, await CostAsync(), 6);
        Assert.Contains(
            ",local,price_list,'=list.csv,offers,004711 / Dichtwerk,changed,price,13.75,1375,",
            (await server.Http.CallAsync("GET", "log.csv?search=dichtwerk")).Text
        );

        (
            await server.Http.CallAsync(
                "PATCH",
                "parts/004711",
                Body(new { offers = new[] { new { supplier = "Dichtwerk", lead_time_days = 0 } } })
            )
        ).Refused(Conflict, "confirmed");
        await CallAsync("POST", "price-lists?confirmed", Slipped);
        Assert.Equal((1375, 0), (await PriceAsync("004711"), (await server.ReadAsync("work?kind=suspicious")).Number("total")));
    }

    [Fact]
    public async Task A_held_change_waits_until_it_is_accepted_and_a_dismissed_one_never_counts()
    {
        await CallAsync("PATCH", "settings", new { hold_implausible_changes = true });
        await CallAsync("POST", "price-lists", Slipped);
        Assert.Equal((13.75, 30), (await PriceAsync("004711"), await PriceAsync("004712")));
        Assert.Contains("held", (await server.ReadAsync("events/sent")).Each("items", "outcome"));

        await CallAsync("POST", "work/dismiss?all&kind=held");
        await server.ApplyAsync(
            Event(
                new
                {
                    sku = "004711",
                    supplier = "Dichtwerk",
                    lead_time_days = 0,
                }
            )
        );
        await CallAsync("POST", "reoptimisations");
        await CallAsync("POST", "work/accept?all&kind=held");

        var offer = (await server.ReadAsync("parts/004711")).Offer("Dichtwerk");
        Assert.Equal((13.75, 0), (offer.Number("price"), offer.Number("lead_time_days")));
        Assert.Equal(0, (await server.ReadAsync("work?kind=held")).Number("total"));
        Assert.Contains("a lead time of zero", (await server.ReadAsync("work?kind=doubt&supplier=dichtwerk")).Text("items.0.reason"));
    }

    [Fact]
    public async Task Rows_are_accepted_dismissed_and_put_off_together_and_each_can_be_undone()
    {
        var (open, fleet) = (await server.ReadAsync("work"), await server.ReadAsync("fleet"));
        var stakes = open.At("items").AsArray().Select(item => item!.Number("stake")).ToList();
        Assert.Equal(stakes.OrderDescending(), stakes);
        Assert.Equal(stakes.Count(stake => stake >= 800), (await server.ReadAsync("work?min_value=800")).Number("total"));

        var effect = await CallAsync("POST", "work/accept?all&dry_run");
        Assert.Equal(
            (fleet.Number("open_recommendations"), stakes.Count),
            (effect.Number("rows"), effect.Number("rows") + effect.Number("skipped"))
        );
        Assert.Equal(fleet.Number("open_saving"), effect.Number("saving"), 6);
        (await server.Http.CallAsync("POST", $"work/accept?all&supplier=OEM&token={effect.Text("token")}")).Refused(Conflict, "token");
        var accepted = await CallAsync("POST", $"work/accept?all&token={effect.Text("token")}");
        Assert.Equal(effect.Number("saving"), (await server.ReadAsync("report")).Number("accepted.0.saving_so_far"), 6);
        await CallAsync("POST", $"log/changes/{accepted.Text("id")}/undo");
        Assert.Empty((await server.ReadAsync("report")).At("accepted").AsArray());

        var dismissed = await CallAsync("POST", "work/dismiss?all");
        Assert.Equal(0, (await server.ReadAsync("fleet")).Number("open_recommendations"));
        await CallAsync("POST", $"log/changes/{dismissed.Text("id")}/undo");
        Assert.Equal(open.Each("items", "token"), (await server.ReadAsync("work")).Each("items", "token"));

        var first = $"item={open.Text("items.0.kind")}:{open.Text("items.0.token")}:{open.Text("items.0.sku")}";
        (await server.Http.CallAsync("POST", $"work/put-off?{first}&until=2020-01-01")).Refused(BadRequest, "until");
        await CallAsync("POST", $"work/put-off?{first}&until=2999-01-01&note=Ask+the+hangar");
        await CallAsync("POST", "reoptimisations");
        Assert.Equal(["Ask the hangar"], (await server.ReadAsync("work?state=put_off")).Each("items", "note"));
        await CallAsync("POST", $"work/reopen?{first}");
        Assert.Equal(stakes.Count, (await server.ReadAsync("work")).Number("total"));
    }

    [Fact]
    public async Task An_import_says_which_edits_it_overwrites_and_is_undone_with_its_month_of_demand()
    {
        await CallAsync("PATCH", "parts/004711", new { part = new { on_hand = 90 } });
        await CallAsync("PUT", "groups/Vital", new { fill_rate_target = 0.99 });
        await CallAsync("PATCH", "settings", new { holding_rate = 0.25, order_cost = (double?)null });
        await CallAsync(
            "PATCH",
            "parts/006100",
            new
            {
                offers = new[]
                {
                    new
                    {
                        supplier = "Dealer",
                        price = 1100,
                        lead_time_days = 20,
                    },
                },
            }
        );
        var (quote, tables) = (await LatestChangeAsync(), await server.TablesAsync());
        string[] import = ["import", Repository.Example("next-month"), "--set", "holding_rate=0.3"];

        var trial = await server.RunAsync([.. import, "--dry-run"]);
        Assert.Contains("Overwrites a planner's edit: 004711, on hand: 90 to 88", trial.Output);
        Assert.Contains("Overwrites a planner's edit: settings, holding rate: 25% to 30%", trial.Output);
        Assert.Contains("A planner's own values replaced: ", (await server.RunAsync(import)).Output);
        Assert.NotEqual(tables["history.csv"], (await server.TablesAsync())["history.csv"]);

        Assert.Equal(0, (await server.RunAsync("undo", await LatestChangeAsync())).ExitCode);
        Assert.Equal(tables, await server.TablesAsync());
        await CallAsync("POST", $"log/changes/{quote}/undo");
        await CallAsync("DELETE", "groups/vital");
        Assert.Equal(["OEM"], (await server.ReadAsync("parts/006100")).Each("inputs.offers", "supplier"));
        Assert.Equal(0, (await server.ReadAsync("groups")).Number("total"));
        Assert.Contains("import (undone)", (await server.RunAsync("log")).Output);
        Assert.Contains("Expedite", (await server.RunAsync("work", "--kind", "shortage")).Output);
        (await server.Http.CallAsync("PATCH", "settings", Body(new { holding_rate = -1 }))).Refused(BadRequest, "holding_rate");
    }

    /// <summary>Text goes as CSV, and anything else as JSON. It returns once the call has had its whole effect.</summary>
    private async Task<JsonNode> CallAsync(string method, string path, object? body = null)
    {
        var answer = await server.Http.CallAsync(
            method,
            path,
            body is string text ? Body(text, "text/csv")
                : body is null ? null
                : Body(body)
        );
        Assert.True(answer.Response.IsSuccessStatusCode, answer.Text + server.Log);
        await server.SettleAsync();
        return answer.Json;
    }

    private async Task<string> LatestChangeAsync() => (await server.ReadAsync("log/changes")).Text("items.0.id");

    private async Task<double> CostAsync() => (await server.ReadAsync("fleet")).Number("annual_cost");

    private async Task<double> PriceAsync(string sku) => (await server.ReadAsync($"parts/{sku}")).Number("inputs.offers.0.price");
}
