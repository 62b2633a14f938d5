using System.Text.Json.Nodes;
using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Fleet;

public sealed class SiteTests : IAsyncLifetime
{
    private SparesServer server = null!;

    public async ValueTask InitializeAsync()
    {
        server = await InProcessServer.StartAsync();
        await server.LoadAsync(Repository.HardCase("depot"));
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task Events_and_edits_move_site_stocks_as_a_fresh_plan_would_and_can_be_undone()
    {
        var before = await SitePlanAsync();

        await server.ApplyAsync(
            Event(
                new
                {
                    sku = "SEAL",
                    supplier = "OEM",
                    lead_time_days = 500,
                }
            )
        );
        await server.ApplyAsync(
            Event(
                new
                {
                    sku = "SEAL",
                    site = "Island",
                    demand_per_year = 9,
                    on_hand = 1,
                },
                "spares.stock_point.changed"
            )
        );
        await CallAsync("PUT", "sites/North", new { transit_days = 90 });

        using var folder = new TempFolder();
        await server.RunAsync("export", "--out", folder["live"]);
        await SparesProgram.RunAsync("plan", folder["live/catalog"], "--out", folder["fresh"]);
        var after = await SitePlanAsync();
        Assert.Equal(Policies(File.ReadAllText(folder["fresh/site_plan.csv"])), Policies(after));
        Assert.NotEqual(Policies(before), Policies(after));
        Assert.Equal(["transfer"], (await server.ReadAsync("actions?site=island&action=transfer")).Each("items", "action"));

        foreach (var change in (await server.ReadAsync("log/changes")).Each("items", "id").SkipLast(1))
        {
            await CallAsync("POST", $"log/changes/{change}/undo");
        }

        Assert.Equal(Policies(before), Policies(await SitePlanAsync()));
        Assert.Equal(19157.74, (await server.ReadAsync("fleet")).Number("annual_cost"), 0.005);
    }

    [Fact]
    public async Task An_accepted_plan_is_todays_practice_at_each_site_and_is_written_back_with_its_plant()
    {
        var levels = new
        {
            site = "North",
            current_reorder_point = 0,
            current_order_quantity = 1,
        };
        await CallAsync("PATCH", "parts/SEAL", new { stock_points = new[] { levels } });
        Assert.StartsWith("At North, the fill rate of", (await server.ReadAsync("parts/SEAL")).Text("problem_today"));

        await CallAsync("POST", "recommendations/SEAL/accept");

        Assert.Equal(0, (await server.ReadAsync("recommendations")).Number("total"));
        Assert.Equal(
            ["MATNR WERKS MINBE", "SEAL Depot 6", "SEAL Island 2", "SEAL North 3", "SEAL South 2"],
            Cells((await server.Http.CallAsync("GET", "erp.csv?erp=sap")).Text, 3)
        );
    }

    [Fact]
    public async Task What_does_not_fit_two_levels_or_names_no_known_site_is_refused_and_analyses_say_that_they_do_not_apply()
    {
        var deeper = await server.Http.CallAsync("PUT", "sites/Van", Body(new { supplied_by = "North", transit_days = 1 }));
        await server.ApplyAsync(
            Event(
                new
                {
                    sku = "SEAL",
                    site = "Norht",
                    on_hand = 1,
                },
                "spares.stock_point.changed"
            )
        );

        deeper.Refused(BadRequest, "supplied_by");
        Assert.Contains("Van from North from Depot", deeper.Text);
        Assert.Equal(1, (await server.ReadAsync("status")).Number("unmatched"));
        Assert.Equal(["Depot", "Island", "North", "South"], (await server.ReadAsync("sites")).Each("items", "site"));
        foreach (var analysis in (string[])["break-evens", "am-progress", "transition", "uncertainty?failure_sd=0.5", "last-time-buy"])
        {
            Assert.Contains(
                "has 4 stock points",
                (await server.Http.CallAsync("GET", $"parts/SEAL/{analysis}")).Expect(UnprocessableEntity).Text
            );
        }
    }

    private static string[] Cells(string table, int count) =>
        [
            .. table
                .TrimStart('\ufeff')
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => string.Join(' ', line.Split(',')[..count])),
        ];

    /// <summary>The columns up to the order quantity.</summary>
    private static string[] Policies(string table) => Cells(table, 6);

    private async Task<string> SitePlanAsync() => (await server.Http.CallAsync("GET", "site_plan.csv")).Expect(OK).Text;

    private async Task<JsonNode> CallAsync(string method, string path, object? body = null)
    {
        var answer = await server.Http.CallAsync(method, path, body is null ? null : Body(body));
        Assert.True(answer.Status is OK or Accepted, answer.Text);
        await server.SettleAsync();
        return answer.Json;
    }
}
