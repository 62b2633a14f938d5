using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;
using SparesGrains.Web.Feed;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Description;

/// <summary>The bodies that routes read themselves, as the OpenAPI document describes them.</summary>
internal static class RequestBodies
{
    public static OpenApiRequestBody Events =>
        Body(
            (CloudEvents.Single, Event),
            (
                CloudEvents.Batch,
                new()
                {
                    Type = JsonSchemaType.Array,
                    Items = Event,
                    MaxItems = Limits.BatchLength,
                }
            )
        );

    public static OpenApiRequestBody WhatIf =>
        Body(
            (
                CloudEvents.Json,
                Record(
                    new()
                    {
                        ["part"] = RowSchemas.ChangeOf(Tables.Parts, "sku"),
                        ["offers"] = ListOf(RowSchemas.ChangeOf(Tables.Offers, "sku")),
                        ["builds"] = ListOf(RowSchemas.ChangeOf(Tables.Builds, "sku")),
                        ["stock_points"] = ListOf(RowSchemas.ChangeOf(Tables.StockPoints, "sku")),
                    }
                )
            )
        );

    public static OpenApiRequestBody Upload =>
        Body(
            ("application/octet-stream", Text("binary")),
            ("multipart/form-data", Record(new() { ["file"] = ListOf(Text("binary")) }, "file"))
        );

    public static OpenApiRequestBody Row(Table table, string? implied = null) =>
        Body((CloudEvents.Json, RowSchemas.ChangeOf(table, implied)));

    private static OpenApiSchema Event =>
        Record(
            new()
            {
                ["specversion"] = OneOf(["1.0"]),
                ["id"] = Text(),
                ["source"] = Text("uri-reference"),
                ["type"] = OneOf(EventTypes.All),
                ["time"] = Text("date-time"),
                ["data"] = new OpenApiSchema
                {
                    AnyOf = [.. EventTypes.All.Select(EventTypes.TableOf).Distinct().Select(table => RowSchemas.ChangeOf(table!))],
                },
            },
            "specversion",
            "id",
            "source",
            "type",
            "data"
        );

    private static OpenApiRequestBody Body(params (string MediaType, OpenApiSchema Schema)[] forms) =>
        new()
        {
            Required = true,
            Content = forms.ToDictionary(form => form.MediaType, form => new OpenApiMediaType { Schema = form.Schema }),
        };

    private static OpenApiSchema Record(Dictionary<string, IOpenApiSchema> properties, params string[] required) =>
        new()
        {
            Type = JsonSchemaType.Object,
            Properties = properties,
            Required = required.ToHashSet(),
        };

    private static OpenApiSchema ListOf(OpenApiSchema items) => new() { Type = JsonSchemaType.Array, Items = items };

    private static OpenApiSchema Text(string? format = null) => new() { Type = JsonSchemaType.String, Format = format };

    private static OpenApiSchema OneOf(IEnumerable<string> texts) =>
        new() { Type = JsonSchemaType.String, Enum = [.. texts.Select(text => (JsonNode)text)] };
}
