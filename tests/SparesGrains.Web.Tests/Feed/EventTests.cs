using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using CloudNative.CloudEvents;
using CloudNative.CloudEvents.Http;
using CloudNative.CloudEvents.SystemTextJson;

namespace SparesGrains.Web.Tests.Feed;

public sealed class EventTests(OpenServer open) : FennekTests(open)
{
    [Theory]
    [InlineData("structured")]
    [InlineData("binary")]
    [InlineData("batch")]
    public async Task What_the_CloudEvents_SDK_sends_is_applied(string mode)
    {
        var formatter = new JsonEventFormatter();
        var sent = new CloudEvent
        {
            Id = $"Ø 100% {mode}",
            Source = new("urn:supplier:oem"),
            Type = "spares.offer.changed",
            Time = DateTimeOffset.Now,
            DataContentType = "application/json",
            Data = new
            {
                sku = "f4",
                supplier = "oem",
                lead_time_weeks = 2,
            },
            ["traceparent"] = "an extension",
        };
        var body =
            mode == "batch"
                ? new[] { sent }.ToHttpContent(formatter)
                : sent.ToHttpContent(Enum.Parse<ContentMode>(mode, ignoreCase: true), formatter);

        (await Http.CallAsync("POST", "events", body)).Expect(Accepted);
        await Server.SettleAsync();

        Assert.Equal(14, (await Server.ReadAsync("parts/F4")).Offer("OEM").Number("lead_time_days"));
        var record = (await Server.ReadAsync("events")).At("items.0");
        Assert.Equal((sent.Id, "applied", 14), (record.Text("id"), record.Text("outcome"), record.Number("data.lead_time_days")));
    }

    [Fact]
    public async Task A_repeat_has_no_effect_and_the_latest_time_wins()
    {
        await Server.ApplyAsync(PriceAt(50, minutes: 2, "later"));
        await Server.ApplyAsync(PriceAt(40, minutes: 1, "earlier"));
        var repeat = await Http.PostAsync(PriceAt(60, minutes: 3, "later"));
        await Server.SettleAsync();

        Assert.Equal((0, 1), (repeat.Expect(Accepted).Json.Number("accepted"), repeat.Json.Number("repeats")));
        Assert.Equal(50, (await Server.ReadAsync("parts/F8")).Offer("OEM").Number("order_cost"));

        static JsonObject PriceAt(double cost, int minutes, string id) =>
            Event(
                    new
                    {
                        sku = "F8",
                        supplier = "OEM",
                        order_cost = cost,
                    },
                    id: id
                )
                .With("time", DateTimeOffset.UtcNow.AddMinutes(minutes));
    }

    [Fact]
    public async Task An_event_for_an_unknown_part_is_listed_until_it_is_cleared()
    {
        await Server.ApplyAsync(
            Event(
                new
                {
                    sku = "F99",
                    supplier = "OEM",
                    price = 1,
                }
            )
        );

        Assert.Equal(["F99"], (await Server.ReadAsync("events/unmatched")).Each("items", "data.sku"));
        Assert.Equal(1, (await Server.ReadAsync("status")).Number("unmatched"));
        Assert.Equal(1, (await Http.CallAsync("DELETE", "events/unmatched")).Json.Number("cleared"));
        Assert.Empty((await Server.ReadAsync("events/unmatched")).Each("items", "id"));
    }

    [Fact]
    public async Task The_stream_of_changes_tells_of_a_new_plan_and_its_cause()
    {
        var cancellation = TestContext.Current.CancellationToken;
        await using var stream = await Http.GetStreamAsync("/api/v1/changes", cancellation);
        await using var news = SseParser
            .Create(stream)
            .EnumerateAsync(cancellation)
            .Where(item => item.EventType == "change")
            .Select(item => JsonNode.Parse(item.Data)!)
            .GetAsyncEnumerator(cancellation);
        await news.MoveNextAsync();
        Assert.Equal(0, news.Current.Number("status.pending"));

        await Http.PostAsync(
            Event(
                new
                {
                    sku = "F3",
                    supplier = "OEM",
                    price = 48.5,
                },
                id: "streamed"
            )
        );
        while (news.Current.At("changes").AsArray().Count == 0)
        {
            Assert.True(await news.MoveNextAsync().AsTask().WaitAsync(Testing.SparesProgram.Patience, cancellation));
        }

        var change = news.Current.At("changes.0");
        Assert.Equal(("F3", "streamed", "am_outsourced"), (change.Text("sku"), change.Text("cause.id"), change.Text("after.option")));
    }
}
