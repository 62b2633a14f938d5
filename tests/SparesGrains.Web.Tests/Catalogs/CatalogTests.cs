using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Catalogs;

public sealed class CatalogTests(OpenServer open) : FennekTests(open)
{
    private const string NewPart = "Teil,Annual Demand,Vendor,Unit Price,Lead Time (days),Shelf\nN1,4,OEM,10,30,A7\n";

    [Fact]
    public async Task A_file_that_needs_a_mapping_is_refused_with_the_one_that_was_tried()
    {
        var answer = await Http.CallAsync("PUT", "catalog?name=erp.csv", Body(NewPart.Replace("Teil", "Kennung"), "text/csv"));

        Assert.Contains("sku", answer.Expect(BadRequest).Json.Text("detail"));
        Assert.Equal("erp.csv", answer.Json.Text("errors.0.file"));
        Assert.Contains("Kennung", answer.Json.Each("mapping", "header"));
    }

    [Theory]
    [InlineData("merge", 0, 9)]
    [InlineData("replace", 8, 1)]
    public async Task A_dry_run_stores_nothing_and_tells_what_the_import_then_does(string mode, int removed, int parts)
    {
        var (path, before) = ($"catalog?mode={mode}&map=Teil%3Dsku", await Server.TablesAsync());

        var trial = (await Http.CallAsync("PUT", path + "&dry_run=true", Body(NewPart, "text/csv"))).Expect(OK).Json;

        Assert.Equal((1, removed), (trial.Number("preview.parts_added"), trial.Number("preview.parts_removed")));
        Assert.Contains("Shelf", trial.At("notices").ToJsonString());
        Assert.Equal(before, await Server.TablesAsync());

        (await Http.CallAsync("PUT", path, Body(NewPart, "text/csv"))).Expect(Accepted);
        await Server.SettleAsync();

        var fleet = await Server.ReadAsync("fleet");
        Assert.Equal(parts, fleet.Number("parts"));
        Assert.Equal(trial.Number("preview.annual_cost_after"), fleet.Number("annual_cost"), 6);
    }

    [Fact]
    public async Task An_update_that_names_an_unknown_part_changes_nothing()
    {
        const string Offers = "sku,supplier,price,lead_time_days\nF1,OEM,1,1\nF99,OEM,1,1\n";
        var before = await Server.TablesAsync();
        using var tables = new TempFolder();
        tables.Write("offers.csv", Offers);
        tables.Write("settings.csv", "setting,value\nholding_rate,0.3\n");

        var trial = await Http.CallAsync("PUT", "catalog?dry_run=true", Form(tables.Path));
        var import = await Server.RunAsync("import", tables.Path);

        Assert.Contains("F99", trial.Refused(UnprocessableEntity, "file"));
        Assert.Equal(2, import.ExitCode);
        Assert.Contains("F99", import.Error);
        Assert.Equal(before, await Server.TablesAsync());
    }

    [Fact]
    public async Task An_upload_may_be_larger_than_other_bodies()
    {
        var padded = NewPart + string.Concat(Enumerable.Repeat(new string(' ', 1000) + "\n", 5000));

        (await Http.CallAsync("PUT", "catalog?dry_run=true&map=Teil%3Dsku", Body(padded, "text/csv"))).Expect(OK);
    }

    [Fact]
    public async Task A_form_that_is_cut_off_or_holds_no_file_is_refused()
    {
        var cut = new StringContent("--b\r\nContent-Disposition: form-data; name=file; filename=parts.csv\r\n\r\nsku\nF1");
        cut.Headers.ContentType = System.Net.Http.Headers.MediaTypeHeaderValue.Parse("multipart/form-data; boundary=b");

        (await Http.CallAsync("PUT", "catalog", cut)).Refused(BadRequest, "body");
        (await Http.CallAsync("PUT", "catalog", new MultipartFormDataContent { { new StringContent("merge"), "mode" } })).Refused(
            BadRequest,
            "file"
        );
    }

    [Fact]
    public async Task The_plan_table_takes_the_filters_of_the_list_and_keeps_formulas_as_text()
    {
        await Server.ApplyAsync(Event(new { sku = "F2", name = "=1+1" }, "spares.part.changed"));

        var lines = (await Http.CallAsync("GET", "plan.csv?option=am_outsourced")).Expect(OK).Text.Trim('\uFEFF', '\r', '\n').Split('\n');

        Assert.Equal(2, lines.Length);
        Assert.StartsWith("sku,option,source,reorder_point,order_quantity,fill_rate,", lines[0]);
        Assert.StartsWith("F2,am_outsourced,Print bureau,1,1,", lines[1]);
        Assert.Contains("'=1+1", lines[1]);
    }

    [Theory]
    [InlineData("catalog.xlsx", "PK")]
    [InlineData("offers.csv", "sku,supplier,price,")]
    [InlineData("price_list.csv", "sku,")]
    public async Task Templates_can_be_downloaded(string name, string start) =>
        Assert.StartsWith(
            start,
            (await Http.CallAsync("GET", $"templates/{name}")).Expect(OK).Text.TrimStart('\uFEFF'),
            StringComparison.Ordinal
        );
}
