using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Fleet;

public sealed class FleetTests(OpenServer open) : FennekTests(open)
{
    [Fact]
    public async Task A_part_has_the_columns_of_its_tables_and_of_the_plan()
    {
        var part = await Server.ReadAsync("parts/f3");

        // Pijnappels, appendix K.
        Assert.Equal(("F3", "conventional", "OEM"), (part.Text("sku"), part.Text("plan.option"), part.Text("plan.source")));
        Assert.Equal((2, 18), (part.Number("plan.reorder_point"), part.Number("plan.order_quantity")));
        Assert.Equal(85.47, part.Number("plan.annual_cost"), 2);
        Assert.Equal((2, 150), (part.Number("inputs.part.demand_per_year"), part.Offer("OEM").Number("lead_time_days")));
        Assert.Contains("am_outsourced", part.Each("options", "option"));
    }

    [Fact]
    public async Task Following_next_gives_every_part_once_in_the_order_asked()
    {
        var skus = new List<string>();
        for (var path = "parts?limit=3&sort=sku&descending=true"; path is not null;)
        {
            var page = await Server.ReadAsync(path);
            Assert.Equal(8, page.Number("total"));
            skus.AddRange(page.Each("items", "sku"));
            path = (string?)page["next"];
        }

        Assert.Equal(["F8", "F7", "F6", "F5", "F4", "F3", "F2", "F1"], skus);
    }

    [Theory]
    [InlineData("parts?option=am_in_house", "sku", "F1")]
    [InlineData("parts?source=print bureau", "sku", "F2")]
    [InlineData("parts?search=pin", "sku", "F5 F6 F8")]
    [InlineData("parts?offset=2147483647", "sku", "")]
    [InlineData("machines?search=fuse", "machine", "Fuse1")]
    public async Task Lists_can_be_filtered(string path, string id, string expected) =>
        Assert.Equal(expected, string.Join(' ', (await Server.ReadAsync(path)).Each("items", id)));

    [Fact]
    public async Task An_LRU_shows_its_service_and_its_parts()
    {
        await Server.LoadAsync(Repository.Example("emux"));

        var lru = await Server.ReadAsync($"lrus/{(await Server.ReadAsync("lrus")).Text("items.0.lru")}");

        Assert.InRange(lru.Number("plan.on_time_rate"), lru.Number("plan.target"), 1);
        Assert.Equal(2, lru.Each("parts", "sku").Length);
        Assert.Empty((await Server.ReadAsync("lrus?unmet=true")).Each("items", "lru"));
    }

    [Fact]
    public Task Odd_ids_stay_distinct_and_reachable() => OddIds.AssertReachableAsync(Server);

    [Fact]
    public async Task The_OpenAPI_document_describes_what_is_served()
    {
        var text = (await Http.CallAsync("GET", "openapi.json")).Expect(OK);
        var read = Microsoft.OpenApi.OpenApiDocument.Parse(text.Text, "json");
        var schemas = read.Document!.Components!.Schemas!;
        var part = await Server.ReadAsync("parts/F3");

        Assert.Empty(read.Diagnostic!.Errors);
        Assert.Equal(Names("plan").Append("sites"), schemas["OptionPlan"].Properties!.Keys);
        Assert.Subset(schemas["Offer"].Properties!.Keys.ToHashSet(), Names("inputs.offers.0").ToHashSet());
        Assert.Contains(
            "dry_run",
            read.Document.Paths["/api/v1/price-lists"].Operations![HttpMethod.Post].Parameters!.Select(one => one.Name)
        );

        IEnumerable<string> Names(string path) => part.At(path).AsObject().Select(pair => pair.Key);
    }
}
