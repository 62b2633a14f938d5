using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Benchmarks.Server;

/// <param name="Column"><c>price</c> or <c>lead_time_days</c>.</param>
internal sealed record Requote(string Id, DateTimeOffset Time, Offer Offer, string Column, double Value);

/// <summary>Events for random offers of a catalog: two in three move the price, and the third the lead time, by up to a fifth.</summary>
internal sealed class SupplierFeed(Catalog catalog)
{
    private readonly Offer[] offers = [.. catalog.Offers.Where(offer => offer is { BreakQuantity: null, Price: > 0, LeadTime.Days: > 0 })];
    private readonly DateTimeOffset start = DateTimeOffset.UtcNow.AddDays(-1);
    private readonly Random random = new(1);
    private int made;

    /// <summary>Whether the server took them. False is a 429.</summary>
    public static async Task<bool> PostAsync(HttpClient http, params Requote[] batch)
    {
        using var body = JsonContent.Create(batch.Select(CloudEvent), new MediaTypeHeaderValue("application/cloudevents-batch+json"));
        using var answer = await http.PostAsync("/api/v1/events", body);
        return answer.StatusCode != HttpStatusCode.TooManyRequests && answer.EnsureSuccessStatusCode().IsSuccessStatusCode;
    }

    /// <summary>The value that the server now holds in the cell that this event set.</summary>
    public static async Task<double> LiveValueAsync(HttpClient http, Requote one)
    {
        var part = await http.GetFromJsonAsync<JsonElement>($"/api/v1/parts/{one.Offer.Sku}");
        string? Text(JsonElement row, string column) =>
            row.TryGetProperty(column, out var cell) && cell.ValueKind != JsonValueKind.Null ? cell.ToString() : null;
        return part.GetProperty("inputs")
            .GetProperty("offers")
            .EnumerateArray()
            .Single(row =>
                Text(row, "supplier") == one.Offer.Supplier
                && Text(row, "process") == one.Offer.Process?.ToName()
                && Text(row, "break_quantity") is null
            )
            .GetProperty(one.Column)
            .GetDouble();
    }

    /// <summary>Each is later than all before it.</summary>
    public Requote[] Next(int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    var (offer, factor) = (offers[random.Next(offers.Length)], 0.8 + (0.4 * random.NextDouble()));
                    var (column, value) = ++made % 3 == 0 ? ("lead_time_days", offer.LeadTime.Days) : ("price", offer.Price);
                    return new Requote($"q-{made}", start.AddMilliseconds(made), offer, column, value * factor);
                }),
        ];

    private static object CloudEvent(Requote one) =>
        new
        {
            specversion = "1.0",
            id = one.Id,
            source = "urn:benchmark",
            type = "spares.offer.changed",
            time = one.Time,
            data = new Dictionary<string, object>
            {
                ["sku"] = one.Offer.Sku,
                ["supplier"] = one.Offer.Supplier,
                ["process"] = (one.Offer.Process ?? default).ToName(),
                [one.Column] = one.Value,
            },
        };
}
