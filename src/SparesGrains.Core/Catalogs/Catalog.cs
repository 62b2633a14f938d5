namespace SparesGrains.Core.Catalogs;

/// <summary>All that a plan is made from.</summary>
public sealed record Catalog
{
    public IReadOnlyList<Part> Parts { get; init; } = [];

    public IReadOnlyList<Offer> Offers { get; init; } = [];

    public IReadOnlyList<Machine> Machines { get; init; } = [];

    public IReadOnlyList<Build> Builds { get; init; } = [];

    public IReadOnlyList<Lru> Lrus { get; init; } = [];

    public IReadOnlyList<RepairLine> Repairs { get; init; } = [];

    public IReadOnlyList<DemandHistory> History { get; init; } = [];

    public IReadOnlyList<OutlookYear> Outlook { get; init; } = [];

    public IReadOnlyList<ExchangeRate> ExchangeRates { get; init; } = [];

    public IReadOnlyList<PurchaseOrder> PurchaseOrders { get; init; } = [];

    public IReadOnlyList<ServiceGroup> ServiceGroups { get; init; } = [];

    public IReadOnlyList<PrintBureau> Bureaus { get; init; } = [];

    public IReadOnlyList<Site> Sites { get; init; } = [];

    public IReadOnlyList<StockPoint> StockPoints { get; init; } = [];

    public IReadOnlyList<LruBase> LruBases { get; init; } = [];

    public Settings Settings { get; init; } = new();

    /// <summary>Only what belongs to no part, LRU or machine.</summary>
    internal Catalog Common() =>
        new()
        {
            Settings = Settings,
            ExchangeRates = ExchangeRates,
            ServiceGroups = ServiceGroups,
            Bureaus = Bureaus,
            Sites = Sites,
            LruBases = LruBases,
        };

    internal bool NamesSites => Sites.Count + StockPoints.Count > 0 || History.Any(history => history.Site is not null);

    /// <summary>By the name of the table.</summary>
    internal Dictionary<string, int> RowCounts() =>
        new()
        {
            ["parts"] = Parts.Count,
            ["offers"] = Offers.Count,
            ["machines"] = Machines.Count,
            ["builds"] = Builds.Count,
            ["lrus"] = Lrus.Count,
            ["repairs"] = Repairs.Count,
            ["history"] = History.Count,
            ["outlook"] = Outlook.Count,
            ["exchange_rates"] = ExchangeRates.Count,
            ["purchase_orders"] = PurchaseOrders.Count,
            ["service_groups"] = ServiceGroups.Count,
            ["bureaus"] = Bureaus.Count,
            ["sites"] = Sites.Count,
            ["stock_points"] = StockPoints.Count,
            ["lru_bases"] = LruBases.Count,
        };
}
