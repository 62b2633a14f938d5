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

    public static Table<PurchaseOrder> PurchaseOrders { get; } = new("purchase_orders");

    public static Table<ServiceGroup> ServiceGroups { get; } = new("service_groups");

    public static Table<PrintBureau> Bureaus { get; } = new("bureaus");

    public static Table<Site> Sites { get; } = new("sites");

    public static Table<StockPoint> StockPoints { get; } = new("stock_points");

    public static Table<LruBase> LruBases { get; } = new("lru_bases");

    /// <summary>Only events have such rows. They are added to a history.</summary>
    public static Table<RecordedDemand> Demand { get; } = new("demand");

    /// <summary>One row. In files each of its columns is a line of <c>setting</c> and <c>value</c>.</summary>
    public static Table<Settings> Settings { get; } = new("settings");
}
