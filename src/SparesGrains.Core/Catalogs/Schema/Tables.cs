namespace SparesGrains.Core.Catalogs.Schema;

internal static class Tables
{
    public static Table<Part> Parts { get; } = new("parts");

    public static Table<Offer> Offers { get; } = new("offers");

    public static Table<Machine> Machines { get; } = new("machines");

    public static Table<Build> Builds { get; } = new("builds");

    public static Table<Lru> Lrus { get; } = new("lrus");

    public static Table<RepairLine> Repairs { get; } = new("repairs");

    public static Table<OutlookYear> Outlook { get; } = new("outlook");

    public static Table<ExchangeRate> ExchangeRates { get; } = new("exchange_rates");

    /// <summary>One row. In files each of its columns is a line of <c>setting</c> and <c>value</c>.</summary>
    public static Table<Settings> Settings { get; } = new("settings");
}
