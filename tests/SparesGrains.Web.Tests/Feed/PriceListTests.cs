namespace SparesGrains.Web.Tests.Feed;

public sealed class PriceListTests(OpenServer open) : FennekTests(open)
{
    private const string List = "Price list 2026\n\nPart Number;Nettopreis;Lead Time (weeks)\nF3;48,50;43\nF99;1,25;2\n";
    private const string Query = "price-lists?supplier=OEM&map=Nettopreis%3Dprice";

    [Fact]
    public async Task A_dry_run_shows_what_the_list_then_does()
    {
        var trial = (await Http.CallAsync("POST", Query + "&dry_run", Body(List, "text/csv"))).Expect(OK).Json;

        Assert.Equal(["sku", "price", "lead_time_weeks"], trial.Each("mapping", "column"));
        Assert.Equal(["applied", "unmatched"], trial.Each("outcomes", "outcome"));
        Assert.Equal("am_outsourced", trial.Text("preview.changes.0.after.option"));
        Assert.Equal("conventional", (await Server.ReadAsync("parts/F3")).Text("plan.option"));

        (await Http.CallAsync("POST", Query, Body(List, "text/csv"))).Expect(Accepted);
        await Server.SettleAsync();

        var offer = (await Server.ReadAsync("parts/F3")).Offer("OEM");
        Assert.Equal((48.5, 301, 180), (offer.Number("price"), offer.Number("lead_time_days"), offer.Number("order_cost")));
        Assert.Equal(trial.Number("preview.annual_cost_after"), (await Server.ReadAsync("fleet")).Number("annual_cost"), 6);
        Assert.Equal(["row-5"], (await Server.ReadAsync("events/unmatched")).Each("items", "id"));
    }

    [Fact]
    public async Task An_old_list_sent_again_brings_its_prices_back()
    {
        foreach (var price in new[] { 31, 32, 31 })
        {
            (await Http.CallAsync("POST", "price-lists?supplier=OEM", Body($"sku,price\nF4,{price}\n", "text/csv"))).Expect(Accepted);
        }

        await Server.SettleAsync();
        Assert.Equal(31, (await Server.ReadAsync("parts/F4")).Offer("OEM").Number("price"));
    }

    [Fact]
    public async Task A_list_with_a_bad_row_is_refused_whole_with_its_place()
    {
        var answer = await Http.CallAsync(
            "POST",
            "price-lists?supplier=OEM&name=oem.csv",
            Body("sku,price\nF4,31\nF5,cheap\n", "text/csv")
        );
        await Server.SettleAsync();

        answer.Refused(BadRequest, "price");
        var error = answer.Json.At("errors.0");
        Assert.Equal(("oem.csv", 3, "cheap"), (error.Text("file"), error.Number("row"), error.Text("value")));
        Assert.Equal(32.98, (await Server.ReadAsync("parts/F4")).Offer("OEM").Number("price"));
    }

    [Fact]
    public async Task A_currency_without_a_rate_refuses_the_list()
    {
        var answer = await Http.CallAsync(
            "POST",
            "price-lists?supplier=OEM",
            Body("sku,price,currency\nF4,31,EUR\nF5,20,GBP\n", "text/csv")
        );

        Assert.Contains("row 3, column currency: 'GBP' has no rate", answer.Refused(BadRequest, "currency"));
    }

    [Fact]
    public async Task The_remedy_is_a_parameter_over_HTTP_and_a_flag_for_the_command()
    {
        const string Unclear = "sku,price\nF4,\"1,234\"\n";
        using var folder = new Testing.TempFolder();

        var answer = await Http.CallAsync("POST", "price-lists?supplier=OEM", Body(Unclear, "text/csv"));
        var command = await Server.RunAsync("send", folder.Write("oem.csv", Unclear), "--supplier", "OEM");

        Assert.Contains(" decimal=comma", answer.Refused(BadRequest, "price"));
        Assert.Contains(" --decimal comma", command.Error);
        (await Http.CallAsync("POST", "price-lists?supplier=OEM&decimal=comma&dry_run", Body(Unclear, "text/csv"))).Expect(OK);
    }

    [Fact]
    public async Task A_list_that_lost_its_line_ends_to_curl_says_so()
    {
        var answer = await Http.CallAsync("POST", "price-lists?supplier=OEM", Body("sku,priceF4,31", "application/x-www-form-urlencoded"));

        Assert.Contains("--data-binary", answer.Refused(BadRequest, "file"));
    }

    [Fact]
    public async Task The_fields_of_a_form_count_as_parameters()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent("sku,price\nF4,31\n"), "file", "oem.csv" },
            { new StringContent("OEM"), "supplier" },
            { new StringContent("true"), "dry_run" },
        };

        Assert.True((bool)(await Http.CallAsync("POST", "price-lists", form)).Expect(OK).Json.At("dry_run"));
    }
}
