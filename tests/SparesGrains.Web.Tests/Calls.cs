using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SparesGrains.Testing;

namespace SparesGrains.Web.Tests;

/// <summary>An answer of the server, read whole.</summary>
internal sealed record Answer(HttpResponseMessage Response, byte[] Bytes)
{
    public HttpStatusCode Status => Response.StatusCode;

    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Bytes)!;

    public Answer Expect(HttpStatusCode status, SparesServer? logged = null)
    {
        Assert.True(Status == status, $"{Response.RequestMessage!.RequestUri} gave {Status}, not {status}: {Text}\n{logged?.Log}");
        return this;
    }

    /// <summary>Checks that this is a problem that names just these fields, and gives its detail.</summary>
    public string Refused(HttpStatusCode status, params string[] fields)
    {
        Expect(status);
        Assert.Equal("application/problem+json", Response.Content.Headers.ContentType?.MediaType);
        Assert.Equal((int)status, (int)Json.At("status"));
        Assert.Equal(fields, Json.Each("errors", "field"));
        return Json.Text("detail");
    }
}

/// <summary>Short ways to call the API and to look into its answers. A path without a leading slash is under <c>/api/v1</c>.</summary>
internal static class Calls
{
    public static async Task<Answer> CallAsync(
        this HttpClient http,
        string method,
        string path,
        HttpContent? body = null,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(new(method), path.StartsWith('/') ? path : "/api/v1/" + path) { Content = body };
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await http.SendAsync(request);
        return new(response, await response.Content.ReadAsByteArrayAsync());
    }

    public static async Task<JsonNode> ReadAsync(this SparesServer server, string path) =>
        (await server.Http.CallAsync("GET", path)).Expect(HttpStatusCode.OK, server).Json;

    public static Task<Answer> PostAsync(this HttpClient http, JsonNode events) =>
        http.CallAsync(
            "POST",
            "events",
            Body(events.ToJsonString(), events is JsonArray ? "application/cloudevents-batch+json" : "application/cloudevents+json")
        );

    /// <summary>Posts events and waits for their effect.</summary>
    public static async Task ApplyAsync(this SparesServer server, JsonNode events)
    {
        (await server.Http.PostAsync(events)).Expect(HttpStatusCode.Accepted, server);
        await server.SettleAsync();
    }

    /// <summary>Makes a folder of tables the whole catalog.</summary>
    public static async Task LoadAsync(this SparesServer server, string folder)
    {
        var answer = (await server.Http.CallAsync("PUT", "catalog?mode=replace", Form(folder))).Expect(HttpStatusCode.Accepted, server);
        await server.SettleAsync();
        var job = await server.ReadAsync(answer.Response.Headers.Location!.ToString());
        Assert.True(job.Text("state") == "done", job.ToJsonString());
    }

    public static JsonObject Event(object data, string type = "spares.offer.changed", string? id = null) =>
        new()
        {
            ["specversion"] = "1.0",
            ["id"] = id ?? Guid.NewGuid().ToString(),
            ["source"] = "urn:supplier:oem",
            ["type"] = type,
            ["data"] = JsonSerializer.SerializeToNode(data),
        };

    public static JsonObject With(this JsonObject json, string name, JsonNode? value)
    {
        json[name] = value;
        return json;
    }

    public static StringContent Body(string text, string mediaType = "application/json") => new(text, Encoding.UTF8, mediaType);

    public static JsonContent Body(object json) => JsonContent.Create(json);

    public static MultipartFormDataContent Form(string folder)
    {
        var form = new MultipartFormDataContent();
        foreach (var file in Directory.GetFiles(folder, "*.csv"))
        {
            form.Add(new ByteArrayContent(File.ReadAllBytes(file)), "file", Path.GetFileName(file));
        }

        return form;
    }

    /// <summary>The value at a path such as <c>history.0.reason</c>, which must be there.</summary>
    public static JsonNode At(this JsonNode json, string path) =>
        path.Split('.')
            .Aggregate(json, (node, step) =>
                (node is JsonArray list ? list.ElementAtOrDefault(int.Parse(step, null)) : node[step])
                ?? throw new InvalidOperationException($"There is no {path} in {json.ToJsonString()}")
            );

    public static string Text(this JsonNode json, string path) => (string)json.At(path)!;

    public static double Number(this JsonNode json, string path) => (double)json.At(path);

    public static string[] Each(this JsonNode json, string list, string path) =>
        [.. json.At(list).AsArray().Select(item => item!.Text(path))];

    public static JsonNode Offer(this JsonNode part, string supplier) =>
        part.At("inputs.offers").AsArray().Single(offer => offer!.Text("supplier") == supplier)!;
}
