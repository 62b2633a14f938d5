using System.Text;
using System.Text.Json.Nodes;

namespace SparesGrains.Web.Tests.Feed;

/// <summary>The corners of the HTTP binding and the JSON format of CloudEvents 1.0.</summary>
public sealed class CloudEventsTests(OpenServer open) : FennekTests(open)
{
    private const string Data = """{"sku": "F4", "supplier": "OEM", "price": 31}""";

    [Theory]
    [InlineData("Euro%20%e2%82%ac%F0%9F%98%80", "Euro €😀")]
    [InlineData("\"in \\\"quotes\\\"\"", "in \"quotes\"")]
    [InlineData("a+b%252F", "a+b%2F")]
    public async Task A_header_in_binary_mode_is_unquoted_and_decoded_once(string header, string id)
    {
        (await PostBinaryAsync(header)).Expect(Accepted);
        await Server.SettleAsync();

        var record = (await Server.ReadAsync("events")).At("items.0");
        Assert.Equal((id, new DateTimeOffset(2026, 3, 2, 8, 0, 0, default)), (record.Text("id"), (DateTimeOffset)record.At("time")));
    }

    [Fact]
    public async Task A_header_that_is_not_UTF8_is_refused() => (await PostBinaryAsync("%C0%A0")).Refused(BadRequest, "ce-id");

    [Fact]
    public async Task In_structured_mode_the_body_counts_and_not_the_headers()
    {
        var body = Body(Event(JsonNode.Parse(Data)!, id: "of the body").ToJsonString(), "application/cloudevents+json");

        (await Http.CallAsync("POST", "events", body, ("ce-id", "of the header"))).Expect(Accepted);
        await Server.SettleAsync();

        Assert.Equal("of the body", (await Server.ReadAsync("events")).Text("items.0.id"));
    }

    [Fact]
    public async Task Data_may_come_in_base64_but_not_in_both_forms()
    {
        var both = Event(JsonNode.Parse(Data)!).With("data_base64", Convert.ToBase64String(Encoding.UTF8.GetBytes(Data)));

        (await Http.PostAsync(both)).Refused(BadRequest, "data_base64");
        await Server.ApplyAsync(both.With("data", null));

        Assert.Equal(31, (await Server.ReadAsync("parts/F4")).Offer("OEM").Number("price"));
    }

    [Theory]
    [InlineData("time", null)]
    [InlineData("time", "2016-12-31T23:59:60Z")]
    [InlineData("time", "2026-03-02t09:00:00.123456789z")]
    [InlineData("datacontenttype", "application/vnd.oem.quote+json; charset=utf-8")]
    [InlineData("subject", "F4")]
    public async Task What_the_specification_allows_is_accepted(string attribute, string? value)
    {
        var answer = await Http.PostAsync(Event(JsonNode.Parse(Data)!).With(attribute, value));

        Assert.Equal(1, answer.Expect(Accepted).Json.Number("accepted"));
    }

    [Fact]
    public async Task A_batch_may_be_empty() =>
        Assert.Equal(0, (await Http.PostAsync(new JsonArray())).Expect(Accepted).Json.Number("accepted"));

    private Task<Answer> PostBinaryAsync(string id) =>
        Http.CallAsync(
            "POST",
            "events",
            Body(Data, "application/vnd.oem.quote+json"),
            ("CE-SpecVersion", "1.0"),
            ("ce-id", id),
            ("ce-source", "urn:supplier:oem"),
            ("ce-type", "spares.offer.changed"),
            ("ce-time", "2026-03-02T09:00:00+01:00")
        );
}
