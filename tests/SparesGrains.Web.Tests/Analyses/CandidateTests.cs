using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Files;
using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Analyses;

public sealed class CandidateTests
{
    [Fact]
    public async Task A_request_for_quotes_filled_in_moves_the_parts_that_are_quoted_under_their_target_price()
    {
        await using var server = await InProcessServer.StartAsync();
        using var folder = new TempFolder();
        Assert.Equal(
            0,
            (
                await server.RunAsync(
                    "import",
                    Repository.Example("storeroom"),
                    "--set",
                    "print_development_cost=500",
                    "--set",
                    "print_order_cost=5"
                )
            ).ExitCode
        );
        var list = await server.ReadAsync("candidates?limit=6");
        var targets = list.At("items").AsArray().ToDictionary(one => one!.Text("sku"), one => one!.Number("target_price"));
        var batch = CandidateScreening.Of(
            CatalogReader
                .Read(
                    Repository.Example("storeroom"),
                    new() { Set = ["print_development_cost=500", "print_order_cost=5"] },
                    TestContext.Current.CancellationToken
                )
                .OrThrow(),
            new(DateOnly.FromDateTime(DateTime.UtcNow)),
            TestContext.Current.CancellationToken
        );
        Assert.Equal(
            batch.Result!.First(6).Select(one => (one.Sku, Math.Round(one.TargetPrice!.Value, 2))),
            targets.Select(one => (one.Key, Math.Round(one.Value, 2)))
        );

        var request = (await server.Http.CallAsync("GET", "quote-request.csv?top=6"))
            .Expect(OK)
            .Text.TrimStart('\uFEFF')
            .TrimEnd()
            .Split('\n', StringSplitOptions.TrimEntries);
        Assert.Equal(
            "sku,name,material,length_mm,width_mm,height_mm,expected_yearly_use,stock_unit,process,supplier,currency,price,lead_time_days,development_cost,order_cost,failure_factor",
            request[0]
        );
        Assert.All(request[1..], row => Assert.EndsWith(",am,,EUR,,,,5,", row));

        // Every other part is quoted 1% under its target price. The last is not quoted at all.
        string Filled(string row, int index) =>
            index == 5
                ? row
                : FormattableString.Invariant(
                    $"{row[..^",EUR,,,,5,".Length]}Layers,EUR,{targets[row.Split(',')[0]] * (index % 2 == 0 ? 0.99 : 1.01):F2},14,500,5,"
                );
        var sent = await server.RunAsync(
            "send",
            folder.Write("quotes.csv", string.Join('\n', [request[0], .. request[1..].Select(Filled)]))
        );

        Assert.True(sent.ExitCode == 0, sent.Error);
        Assert.DoesNotContain("ignored", sent.Error);
        Assert.Equal(
            targets.Keys.Where((_, index) => index % 2 == 0).Order(),
            (await server.ReadAsync("parts?option=am_outsourced")).Each("items", "sku").Order()
        );
        Assert.Equal(targets.Keys.Last(), (await server.ReadAsync("candidates")).Text("items.0.sku"));
        (await server.Http.CallAsync("GET", $"parts/{targets.Keys.First()}/target-price")).Refused(UnprocessableEntity);
    }

    [Fact]
    public async Task The_demo_s_list_filters_tries_other_assumptions_and_knows_print_quotes_without_a_process()
    {
        await using var server = await InProcessServer.StartAsync(new() { Demo = true });

        var (usual, dear) = (
            await server.ReadAsync("parts/SYN-401/target-price"),
            await server.ReadAsync("candidates?search=pitot&print_development_cost=3000")
        );
        Assert.Equal(("passed", 3000), (usual.Text("candidates.0.feasibility"), dear.Number("assumptions.development_cost")));
        Assert.Equal(300, usual.Number("candidates.0.saving") - dear.Number("items.0.saving"), 6);
        Assert.Contains(
            "too large for Print bureau",
            (await server.ReadAsync("candidates?feasibility=ruled_out&search=SYN-403")).Text("items.0.feasibility_note")
        );
        (await server.Http.CallAsync("GET", "candidates?print_lead_time_days=-1")).Refused(BadRequest, "print_lead_time_days");
        (await server.Http.CallAsync("GET", "quote-request.xlsx?sku=nothing")).Refused(NotFound, "sku");
        (await server.Http.CallAsync("GET", "quote-request.xlsx?top=0")).Refused(UnprocessableEntity, "sku");
        Assert.Equal(
            ["without", "with", "at_hourly_rates", "second_machine", "overflow_off"],
            (await server.ReadAsync("machines/syn-sls/case")).Each("plans", "setup")
        );

        const string List =
            "sku,supplier,price,lead_time_days,development_cost\nSYN-401,print bureau,2000,9,\nSYN-402,OEM,300,9,700\nSYN-403,Dealer,1800,90,0\n";
        var answer = (await server.Http.CallAsync("POST", "price-lists", Body(List, "text/csv"))).Expect(Accepted);
        await server.SettleAsync();

        async Task<string[]> OptionsAsync(string sku) => [.. (await server.ReadAsync($"parts/{sku}")).Each("options", "option").Order()];
        Assert.Equal(["am_outsourced", "conventional"], await OptionsAsync("SYN-401"));
        Assert.Equal(["am_outsourced", "conventional"], await OptionsAsync("SYN-402"));
        Assert.Equal(["conventional", "conventional"], await OptionsAsync("SYN-403"));
        Assert.Contains("so it counts as conventional", answer.Text);
    }
}
