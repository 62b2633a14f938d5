using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Writing;

/// <summary>Empty tables to fill in.</summary>
internal static class Templates
{
    private const string PriceList = "price_list";

    public static IReadOnlyList<string> Names { get; } = [.. Shapes.OfCatalog.Select(shape => shape.Table), PriceList];

    /// <summary>The header line of a table. Null for a name that is not among <see cref="Names"/>.</summary>
    public static string? Csv(string name) =>
        ColumnsOf(name) is { } columns ? string.Join(',', columns.Select(column => column.Name)) + "\n" : null;

    /// <summary>A sheet for each table of a catalog, and one that explains their columns.</summary>
    public static Task WriteWorkbookAsync(Stream stream, CancellationToken cancellation = default)
    {
        var tables = Shapes
            .OfCatalog.Where(shape => shape != Shapes.Settings)
            .Select(shape => (shape.Table, Columns: ColumnsOf(shape.Table)!))
            .ToList();
        var guide = Report.Of(
            SheetRoles.Guide,
            [
                new("table", row => row.Table),
                new("column", row => row.Column.Name),
                new("required", row => row.Column.IsRequired),
                new("meaning", row => row.Column.Description),
                new("allowed", row => row.Column.Allowed),
            ],
            tables
                .Append((Table: "settings", Tables.Settings.Columns))
                .SelectMany(table => table.Columns.Select(column => (table.Table, Column: column)))
        );
        return WorkbookWriter.WriteAsync(
            stream,
            [
                .. tables.Select(table =>
                    Report.Of<object>(
                        table.Table,
                        [.. table.Columns.Select(column => new ReportColumn<object>(column.Name, _ => null))],
                        []
                    )
                ),
                Report.Of("settings", [new("setting", column => column.Name), new("value", _ => null)], Tables.Settings.Columns),
                guide,
            ],
            cancellation
        );
    }

    private static IReadOnlyList<Column>? ColumnsOf(string name) =>
        name switch
        {
            "parts" => Tables.Parts.Columns,
            "stock_points" => Tables.StockPoints.Columns,
            PriceList =>
            [
                .. "sku supplier price currency lead_time_days moq order_multiple break_quantity valid_from valid_to"
                    .Split(' ')
                    .Select(one => Tables.Offers[one]),
            ],
            _ => Shapes.OfCatalog.FirstOrDefault(shape => shape.Table == name)?.Columns,
        };
}
