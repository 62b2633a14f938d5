using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.History;

namespace SparesGrains.Files.Headers;

/// <summary>The sheets that can be read.</summary>
internal static class Shapes
{
    public static Table<SettingLine> SettingLines { get; } = new("settings");

    public static Table<HistoryLine> HistoryLines { get; } = new("history");

    /// <summary>A part, with one offer and its history beside it.</summary>
    public static Shape Parts { get; } =
        new("parts", Tables.Parts.Columns.Concat(Tables.Offers.Columns.Skip(1)), Tables.Parts.Keys)
        {
            TakesPeriods = true,
            Extras = [.. Qualifiers.OfOffers, Qualifiers.AlternativeUnit, Qualifiers.OrderBelow, Qualifiers.Site],
        };

    /// <summary>It is read as the same columns of a parts table are.</summary>
    public static Shape StockPoints { get; } =
        new(
            "stock_points",
            Tables.StockPoints.Columns.Select(column => column.Name == "site" ? Qualifiers.Site : Tables.Parts[column.Name]),
            [Tables.Parts["sku"], Qualifiers.Site]
        )
        {
            TakesPeriods = true,
            Extras = [Qualifiers.OrderBelow],
        };

    public static Shape Offers { get; } = OfOffers(null);

    /// <summary>A row a period, or a column a period.</summary>
    public static Shape History { get; } =
        new("history", HistoryLines.Columns, [HistoryLines["sku"]])
        {
            TakesPeriods = true,
            Extras = [.. Qualifiers.OfQuantities, Qualifiers.Year],
        };

    public static Shape Repairs { get; } = new("repairs", Tables.Repairs.Columns) { Extras = Qualifiers.OfQuantities };

    public static Shape PurchaseOrders { get; } =
        new("purchase_orders", Tables.PurchaseOrders.Columns) { Extras = [.. Qualifiers.OfQuantities, Qualifiers.ReceivedQuantity] };

    public static Shape Settings { get; } = Of(SettingLines);

    public static Shape PriceList { get; } = OfOffers([Tables.Offers["sku"], Tables.Offers["supplier"]]);

    public static Shape PriceListOfOneSupplier { get; } = OfOffers([Tables.Offers["sku"]]);

    /// <summary>How many stock units another unit holds, for one part or for all. It only serves to read the other tables.</summary>
    public static Shape UnitConversions { get; } =
        new(
            "unit_conversions",
            [Qualifiers.AlternativeUnit, Qualifiers.Factor, Qualifiers.Denominator, Qualifiers.StockUnit, Tables.Parts["sku"]],
            [Qualifiers.AlternativeUnit, Qualifiers.Factor]
        );

    /// <summary>The tables that a catalog keeps.</summary>
    public static IReadOnlyList<Shape> OfCatalog { get; } =
    [
        Parts,
        Offers,
        Of(Tables.Machines),
        Of(Tables.Builds),
        Of(Tables.Lrus),
        Repairs,
        History,
        Of(Tables.Outlook),
        Of(Tables.ExchangeRates),
        PurchaseOrders,
        Of(Tables.ServiceGroups),
        Of(Tables.Bureaus),
        Of(Tables.Sites),
        StockPoints,
        Of(Tables.LruBases),
        Settings,
    ];

    public static IReadOnlyList<Shape> All { get; } = [.. OfCatalog, UnitConversions];

    /// <summary>The table that a file or sheet is named for, in any case, in the singular too.</summary>
    public static Shape? Named(string name) =>
        HeaderText.Squash(name) is var plain && plain == "demandhistory"
            ? History
            : All.FirstOrDefault(shape => HeaderText.Squash(shape.Table) is var table && (table == plain || table == plain + "s"));

    /// <summary>Takes apart "history:Status", by which a flag means one table only.</summary>
    public static (string? Table, string Header) Split(string name) =>
        name.Split(':', 2, StringSplitOptions.TrimEntries) is [var table, [_, ..] header] && All.Any(shape => shape.Table == table)
            ? (table, header)
            : (null, name);

    private static Shape OfOffers(Column[]? required) =>
        new("offers", Tables.Offers.Columns, required) { Extras = [.. Qualifiers.OfOffers, Qualifiers.StockUnit] };

    private static Shape Of(Table table) => new(table.Name, table.Columns);
}

/// <summary>A row of the settings table.</summary>
internal sealed record SettingLine
{
    [Column("setting", "The setting's name.", Key = true)]
    public required string Setting { get; init; }

    [Column("value", "Its value.")]
    public required string Value { get; init; }
}
