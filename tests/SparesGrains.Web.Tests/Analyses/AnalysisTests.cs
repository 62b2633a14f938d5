using System.Text.Json.Nodes;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.BreakEvens;
using SparesGrains.Files;
using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Analyses;

[Collection<OpenServer>]
public sealed class AnalysisTests(OpenServer open)
{
    private SparesServer Server => open.Server;

    [Fact]
    public async Task The_radar_cover_moves_to_AM_at_the_costs_of_Knofius_case()
    {
        await Server.LoadAsync(Repository.Example("radar-cover"));

        var transition = await Server.ReadAsync("parts/cover/transition");

        Assert.Equal(170_993, transition.Number("cost_conventional_only"), 1.0);
        Assert.Equal(149_451, transition.Number("cost_with_transition"), 1.0);
        Assert.True((bool)transition.At("this_year.qualify_am"));
    }

    [Fact]
    public async Task A_budget_buys_the_best_spares_of_Tangs_case_and_follows_an_event()
    {
        await Server.LoadAsync(Repository.Example("flight-school"));

        var best = await Server.ReadAsync("budget?budget=330000");
        await Server.ApplyAsync(Event(new { lru = "LRU3", price = 400_000 }, "spares.lru.changed"));

        Assert.Equal("""{"LRU1":3,"LRU2":1,"LRU3":3}""", best.At("stock").ToJsonString());
        Assert.Equal(0.996674, best.Number("backorders"), 6);
        Assert.Equal(0, (await Server.ReadAsync("budget?budget=330000")).Number("stock.LRU3"));
        Assert.InRange((await Server.ReadAsync("budget?availability=0.95&systems=10")).Number("availability"), 0.95, 1);
    }

    [Theory]
    [InlineData("emux", "GUIDE-R")]
    [InlineData("fennek", "F1")]
    public async Task Break_evens_count_the_parts_that_share_an_LRU_or_a_machine_as_they_do_without_a_server(string example, string sku)
    {
        var cancellation = TestContext.Current.CancellationToken;
        await Server.LoadAsync(Repository.Example(example));
        var catalog = CatalogReader.Read(Repository.Example(example), null, cancellation).OrThrow();
        var part = PartCase.Of(catalog, sku, new(DateOnly.FromDateTime(DateTime.UtcNow)), cancellation)!;
        var offline = BreakEvenAnalysis.Run(part, cancellation).Result!;

        var live = await Server.ReadAsync($"parts/{sku}/break-evens");

        Assert.NotNull(part.Neighbours);
        Assert.Equal(offline.Notes, live.At("notes").AsArray().Select(note => (string)note!));
        Assert.Equal(
            offline.BreakEvens.Select(one => (Rounded(one.Reoptimised.Low?.Value), Rounded(one.Reoptimised.High?.Value))),
            live.At("break_evens").AsArray().Select(one => (End(one!, "low"), End(one!, "high")))
        );

        static string? End(JsonNode one, string end) => Rounded((double?)one.At("reoptimised")[end]?["value"]);

        static string? Rounded(double? value) => value?.ToString("G4", null);
    }

    [Fact]
    public async Task A_price_just_past_a_break_even_changes_the_live_plan_and_one_just_short_of_it_does_not()
    {
        await Server.LoadAsync(Repository.Example("fennek"));
        var ranges = (await Server.ReadAsync("parts/F3/break-evens")).At("break_evens").AsArray();
        var end = ranges.Single(range => range!.Text("input") == "conventional_price")!.At("reoptimised.high");

        foreach (var (factor, option) in new[] { (0.995, "conventional"), (1.005, end.Text("winner.option")) })
        {
            await Server.ApplyAsync(
                Event(
                    new
                    {
                        sku = "F3",
                        supplier = "OEM",
                        price = factor * end.Number("value"),
                    }
                )
            );
            Assert.Equal(option, (await Server.ReadAsync("parts/F3")).Text("plan.option"));
        }
    }

    [Fact]
    public async Task A_fall_in_the_cost_of_AM_is_found_for_a_part_and_for_the_fleet()
    {
        await Server.LoadAsync(Repository.Example("fennek"));

        var (part, fleet) = (await Server.ReadAsync("parts/F3/am-progress"), await Server.ReadAsync("fleet/am-progress"));

        // Pijnappels: F1 and F2 are printed, and the bureau misses F3 by 87.68 to 85.47 a year.
        Assert.Equal(85.47, part.Number("conventional_annual_cost"), 2);
        Assert.Equal((2, 6), (fleet.Number("steps.0.printed_parts"), fleet.Number("candidates")));
        Assert.InRange(fleet.Number("first_part.cost"), 0.001, 0.1);
    }

    [Fact]
    public async Task An_uncertain_rate_comes_from_the_parameter_or_from_an_event()
    {
        await Server.LoadAsync(Repository.Example("fennek"));

        var tried = await Server.ReadAsync("parts/F2/uncertainty?failure_sd=0.4");
        await Server.ApplyAsync(
            Event(
                new
                {
                    sku = "F2",
                    supplier = "Print bureau",
                    failure_sd = 0.4,
                }
            )
        );
        var stored = await Server.ReadAsync("parts/F2/uncertainty");

        Assert.Equal(756.37, tried.Number("known.annual_cost"), 0.02);
        Assert.Equal(tried.Number("uncertain.annual_cost"), stored.Number("uncertain.annual_cost"), 6);
        Assert.Equal(tried.Number("uncertain.annual_cost"), (await Server.ReadAsync("parts/F2")).Number("plan.annual_cost"), 6);
    }

    [Fact]
    public async Task A_discontinued_offer_brings_a_last_time_buy()
    {
        await Server.LoadAsync(Repository.Example("fennek"));
        await Server.ApplyAsync(Event(new { sku = "F5", supplier = "OEM" }, "spares.offer.discontinued"));

        var (buy, plan) = (await Server.ReadAsync("parts/F5/last-time-buy"), (await Server.ReadAsync("parts/F5")).At("plan"));

        Assert.Equal(("last_time_buy", plan.Number("order_quantity")), (plan.Text("option"), buy.Number("order.quantity")));
        Assert.Equal(plan.Number("final_order.run_out_probability"), buy.Number("order.run_out_probability"), 9);
        Assert.Contains("am_outsourced", buy.Each("alternatives", "option"));
    }

    [Theory]
    [InlineData("parts/F3/last-time-buy", UnprocessableEntity, null, "discontinued")]
    [InlineData("parts/F3/uncertainty", UnprocessableEntity, null, "failure_sd")]
    [InlineData("parts/F3/uncertainty?failure_sd=30", BadRequest, "failure_sd", "such as 0.3")]
    [InlineData("budget?budget=1000", UnprocessableEntity, null, "price")]
    [InlineData("budget?budget=1000&availability=0.9", BadRequest, "budget", "either")]
    [InlineData("budget?availability=95", BadRequest, "availability", "such as 0.95")]
    public async Task An_analysis_that_does_not_apply_says_what_is_missing(
        string path,
        System.Net.HttpStatusCode status,
        string? field,
        string missing
    )
    {
        await Server.LoadAsync(Repository.Example("fennek"));

        Assert.Contains(missing, (await Server.Http.CallAsync("GET", path)).Refused(status, field is null ? [] : [field]));
    }
}
