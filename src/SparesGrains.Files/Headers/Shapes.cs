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
        new("parts", Tables.Parts.Columns.Concat(Tables.Offers.Columns.Skip(1)), Tables.Parts.Keys) { TakesPeriods = true };

    /// <summary>A row a period, or a column a period.</summary>
    public static Shape History { get; } = new("history", HistoryLines.Columns, [HistoryLines["sku"]]) { TakesPeriods = true };

    public static Shape Settings { get; } = Of(SettingLines);

    public static Shape PriceList { get; } = new("offers", Tables.Offers.Columns, [Tables.Offers["sku"], Tables.Offers["supplier"]]);

    public static Shape PriceListOfOneSupplier { get; } = new("offers", Tables.Offers.Columns, [Tables.Offers["sku"]]);

    public static IReadOnlyList<Shape> OfCatalog { get; } =
    [
        Parts,
        Of(Tables.Offers),
        Of(Tables.Machines),
        Of(Tables.Builds),
        Of(Tables.Lrus),
        Of(Tables.Repairs),
        History,
        Of(Tables.Outlook),
        Of(Tables.ExchangeRates),
        Settings,
    ];

    /// <summary>The table that a file or sheet is named for, in any case, in the singular too.</summary>
    public static Shape? Named(string name) =>
        HeaderText.Squash(name) is var plain && plain == "demandhistory"
            ? History
            : OfCatalog.FirstOrDefault(shape => HeaderText.Squash(shape.Table) is var table && (table == plain || table == plain + "s"));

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
