namespace SparesGrains.Web.Tests.Fleet;

public sealed class DecisionTests(OpenServer open) : FennekTests(open)
{
    [Fact]
    public async Task Recommendations_come_by_saving_and_go_when_accepted_or_dismissed()
    {
        await StateCurrentPracticeAsync();
        var open = await Server.ReadAsync("recommendations");
        Assert.Equal(["F2", "F1"], open.Each("items", "sku"));

        // Pijnappels' policy for the OEM against outsourcing, each to his two decimals.
        Assert.Equal(6218.06 - 756.37, open.Number("items.0.saving"), 0.05);

        var token = Uri.EscapeDataString(open.Text("items.0.token"));
        var accepted = (await Http.CallAsync("POST", $"recommendations/F2/accept?token={token}")).Expect(OK).Json;
        (await Http.CallAsync("POST", "recommendations/F1/dismiss")).Expect(OK);
        await Server.SettleAsync();

        Assert.Equal(("am_outsourced", true), (accepted.Text("inputs.part.current_option"), (bool)accepted.At("inputs.part.am_qualified")));
        Assert.Empty((await Server.ReadAsync("recommendations")).Each("items", "sku"));
        Assert.Equal(["F1"], (await Server.ReadAsync("recommendations?dismissed=true")).Each("items", "sku"));
    }

    [Fact]
    public async Task A_decision_on_a_plan_that_has_changed_or_on_nothing_is_a_conflict()
    {
        await StateCurrentPracticeAsync();
        var token = Uri.EscapeDataString((await Server.ReadAsync("parts/F2")).Text("recommendation.token"));
        await Server.ApplyAsync(
            Event(
                new
                {
                    sku = "F2",
                    supplier = "Print bureau",
                    price = 900,
                }
            )
        );

        (await Http.CallAsync("POST", $"recommendations/F2/accept?token={token}")).Refused(Conflict, "token");
        (await Http.CallAsync("POST", "recommendations/F6/dismiss")).Refused(Conflict, "sku");
    }

    [Fact]
    public async Task A_pinned_part_keeps_its_source_until_it_is_freed()
    {
        (await Http.CallAsync("PUT", "parts/F3/pin")).Expect(OK);
        await Server.ApplyAsync(
            Event(
                new
                {
                    sku = "F3",
                    supplier = "OEM",
                    price = 48.5,
                }
            )
        );

        Assert.Equal("conventional", (await Server.ReadAsync("parts/F3")).Text("plan.option"));
        Assert.Equal("am_outsourced", (await Http.CallAsync("DELETE", "parts/F3/pin")).Expect(OK).Json.Text("plan.option"));
    }

    [Fact]
    public async Task A_what_if_shows_the_effect_and_stores_nothing()
    {
        var before = (await Server.ReadAsync("parts/F3")).ToJsonString();

        var answer = await Http.CallAsync("POST", "parts/F3/what-if", Body("""{"offers": [{"supplier": "OEM", "price": 48.5}]}"""));

        Assert.Equal("am_outsourced", answer.Expect(OK).Json.Text("part.plan.option"));
        Assert.Equal(87.68 - 85.47, answer.Json.Number("annual_cost_after") - answer.Json.Number("annual_cost_before"), 0.03);
        Assert.Equal(before, (await Server.ReadAsync("parts/F3")).ToJsonString());
    }

    [Theory]
    [InlineData("""{"part": {"demand_per_year": -1}}""", BadRequest, "part.demand_per_year")]
    [InlineData("""{"part": {"sku": "F4", "demand_per_year": 1}}""", BadRequest, "part.sku")]
    [InlineData("""{"offers": [{"price": 1}]}""", BadRequest, "offers[0].supplier")]
    [InlineData("""{"price": 1}""", BadRequest, "price")]
    [InlineData("[]", BadRequest, "body")]
    [InlineData("""{"builds": [{"machine": "None", "build_hours": 1}]}""", UnprocessableEntity, "builds[0]")]
    public async Task A_what_if_that_cannot_be_tried_says_where(string body, System.Net.HttpStatusCode status, string field) =>
        (await Http.CallAsync("POST", "parts/F3/what-if", Body(body))).Refused(status, field);

    [Fact]
    public async Task A_reoptimisation_can_be_followed_and_not_cancelled_once_done()
    {
        var path = (await Http.CallAsync("POST", "reoptimisations")).Expect(Accepted).Response.Headers.Location!.OriginalString;
        await Server.SettleAsync();

        var job = await Server.ReadAsync(path);
        Assert.Equal(("done", 8), (job.Text("state"), job.Number("result.parts")));
        Assert.Equal(job.Text("id"), (await Server.ReadAsync("reoptimisations")).Text("items.0.id"));
        (await Http.CallAsync("DELETE", path)).Refused(Conflict, "id");
        (await Http.CallAsync("GET", $"imports/{job.Text("id")}")).Refused(NotFound, "id");
    }

    [Fact]
    public async Task A_reoptimisation_that_waits_behind_an_import_can_be_cancelled()
    {
        using var fleet = Fleets.Synthetic(parts: 300);
        var import = await Http.CallAsync("PUT", "catalog?mode=replace", Form(fleet.Path));
        var path = (await Http.CallAsync("POST", "reoptimisations")).Response.Headers.Location!.OriginalString;

        (await Http.CallAsync("DELETE", path)).Expect(OK);
        await Http.CallAsync("DELETE", import.Response.Headers.Location!.OriginalString);
        await Server.SettleAsync();

        Assert.Equal("cancelled", (await Server.ReadAsync(path)).Text("state"));
    }

    private async Task StateCurrentPracticeAsync()
    {
        foreach (var (sku, current_reorder_point, current_order_quantity) in new[] { ("F1", 15, 10), ("F2", 11, 8) })
        {
            await Server.ApplyAsync(
                Event(
                    new
                    {
                        sku,
                        current_option = "conventional",
                        current_source = "OEM",
                        current_reorder_point,
                        current_order_quantity,
                    },
                    "spares.part.changed"
                )
            );
        }
    }
}
