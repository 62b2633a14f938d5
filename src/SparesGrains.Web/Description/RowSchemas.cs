using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Web.Description;

/// <summary>The schemas of catalog rows, from their columns' declarations.</summary>
internal static class RowSchemas
{
    public static Dictionary<string, IOpenApiSchema> PropertiesOf(Table table) =>
        table.Columns.ToDictionary(column => column.Name, IOpenApiSchema (column) => Of(column));

    /// <summary>A row's key and the columns that changed.</summary>
    public static OpenApiSchema ChangeOf(Table table, string? implied = null) =>
        new()
        {
            Type = JsonSchemaType.Object,
            Title = table.Name,
            Description = "The row's key and the columns that changed. Null empties a cell. A duration or a rate may name another unit.",
            Properties = PropertiesOf(table),
            Required = table.Keys.Where(key => key.IsRequired && key.Name != implied).Select(key => key.Name).ToHashSet(),
        };

    private static OpenApiSchema Of(Column column) =>
        new()
        {
            Description = column.Description,
            Type =
                (column.IsRequired ? 0 : JsonSchemaType.Null)
                | column.Kind switch
                {
                    ColumnKind.Text or ColumnKind.Date or ColumnKind.Choice => JsonSchemaType.String,
                    ColumnKind.YesNo => JsonSchemaType.Boolean,
                    ColumnKind.WholeNumber => JsonSchemaType.Integer,
                    _ => JsonSchemaType.Number,
                },
            Format = column.Kind == ColumnKind.Date ? "date" : null,
            Enum = [.. column.Choices.Select(choice => (JsonNode)choice)],
        };
}
