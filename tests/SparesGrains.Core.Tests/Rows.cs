using SparesGrains.Core.Units;

namespace SparesGrains.Core.Tests;

/// <summary>Catalog rows with only their required columns.</summary>
internal static class Rows
{
    public static Part Part(string sku, double demandPerYear = 0) => new() { Sku = sku, Demand = Rate.Yearly(demandPerYear) };

    public static Offer Offer(string sku, double price, double leadDays, string supplier = "OEM") =>
        new()
        {
            Sku = sku,
            Supplier = supplier,
            Price = price,
            LeadTime = Duration.FromDays(leadDays),
        };

    public static Offer Bureau(string sku, double price, double leadDays) =>
        Offer(sku, price, leadDays, "Bureau") with
        {
            Process = Process.Am,
        };

    public static Site Depot(string id) => new() { Id = id };

    public static Site Site(string id, double transitDays, string depot = "Depot") =>
        new()
        {
            Id = id,
            SuppliedBy = depot,
            Transit = Duration.FromDays(transitDays),
        };

    public static StockPoint Point(string sku, string site, double demandPerYear, double? fillRate = null) =>
        new()
        {
            Sku = sku,
            Site = site,
            Demand = Rate.Yearly(demandPerYear),
            FillRateTarget = fillRate,
        };

    public static Lru Lru(string id, double repairsPerYear, double target, double allowanceDays = 0) =>
        new()
        {
            Id = id,
            Repairs = Rate.Yearly(repairsPerYear),
            OnTimeTarget = target,
            WaitAllowance = Duration.FromDays(allowanceDays),
        };

    public static RepairLine Repair(string lru, string sku) => new() { Lru = lru, Sku = sku };

    public static Machine Machine(string id, double hoursPerYear) => new() { Id = id, OperatingHours = Rate.Yearly(hoursPerYear) };

    public static Build Build(string sku, string machine, double hours, double materialCost = 1) =>
        new()
        {
            Sku = sku,
            Machine = machine,
            BuildTime = Duration.FromHours(hours),
            VolumeCm3 = 1,
            MaterialPricePerCm3 = materialCost,
        };
}
