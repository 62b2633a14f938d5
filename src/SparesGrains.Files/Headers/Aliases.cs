namespace SparesGrains.Files.Headers;

/// <summary>
/// Other names of the catalog's columns: everyday ones, and the field names of SAP and Maximo. A name that ends in ? gives way to
/// any other header for the same column. A unit behind @ is the one that the name implies.
/// </summary>
internal static class Aliases
{
    private static readonly Dictionary<string, string> ByColumn = new()
    {
        ["sku"] =
            "Part Number, Part No, Part Nr, Part Num, Part ID, Part Code, Part?, PN, Material?, Material Number, Material No, Item?, "
            + "Item Number, Item No, Item ID, Item Code, Item Ref, Item Ref no, Article?, Article Number, Article No, Stock Code, "
            + "Stock Number, Product Code, Product ID, Product?, NSN?, SRU, ID?, Artikelnummer, Materialnummer, MATNR, ITEMNUM",
        ["name"] =
            "Description, Part Name, Part Description, Item Name, Item Description, Material Description, Short Text, Desc, "
            + "Bezeichnung, Omschrijving, MAKTX, TXZ01",
        ["demand_per_year"] =
            "Demand Rate, Demand Quantity, Demand Qty, Usage, Usage Qty, Consumption, Forecast?, EAU@year, "
            + "Jahresbedarf@year, Jahresverbrauch@year, ISSUE1YRAGO@year",
        ["demand_size"] = "Request Size, Issue Size",
        ["fill_rate_target"] =
            "Fill Rate?, Target Fill Rate, Service Level, Service Level Target, Target Service Level, Service Target, Svc Level, LGRAD",
        ["backorder_cost_per_day"] = "Downtime Cost, Shortage Cost",
        ["holding_rate"] = "Holding Cost Rate, Carrying Rate, Carrying Cost Rate",
        ["horizon_years"] = "Remaining Life, Remaining Service Life",
        ["on_hand"] =
            "Stock?, Stock on Hand, Qty on Hand, Quantity on Hand, On Hand Qty, Current Stock, Current Balance, Unrestricted, "
            + "Unrestricted Stock, Qty OH, SOH, QOH, LABST, CURBAL, CURBALTOTAL",
        ["current_source"] = "Current Supplier, Current Vendor",
        ["current_reorder_point"] = "Reorder Point, Reorder Level, ROP, Meldebestand, MINBE, MINLEVEL",
        ["current_order_quantity"] =
            "Order Quantity, Order Qty, Reorder Quantity, Reorder Qty, Lot Size?, Fixed Lot Size, EOQ?, "
            + "Economic Order Quantity?, BSTFE, ORDERQTY",
        ["supplier"] =
            "Vendor, Vendor Name?, Supplier Name?, Vendor Number, Vendor No, Vendor ID, Supplier Number, Supplier No, Supplier ID, "
            + "Primary Vendor, Lieferant, Leverancier, LIFNR",
        ["price"] =
            "Unit Price, Unit Cost, Net Price, Purchase Price, New Price, Cost?, List Price?, Standard Price?, Standard Cost?, "
            + "Moving Price?, Moving Average Price?, Last Price?, Preis, Prijs, NETPR, STPRS?, VERPR?, LASTCOST?, STDCOST?, AVGCOST?",
        ["lead_time_days"] =
            "Delivery Time, Supplier Lead Time, Purchase Lead Time, Replenishment Lead Time, LT, Lieferzeit, Levertijd, "
            + "Planned Delivery Time@day, Planned Deliv Time@day, Pl Deliv Time@day, PDT@day, PLIFZ@day, APLFZ@day, "
            + "PROMDELIVERYTIME@day",
        ["process"] = "Manufacturing Process, Technology",
        ["order_cost"] = "Ordering Cost, Cost per Order, Fixed Order Cost, Setup Cost, LOSFX",
        ["moq"] =
            "Min Order Quantity, Min Order Qty, Minimum Order Quantity, Minimum Order Qty, Minimum Order, Min Order, "
            + "Minimum Lot Size, Min Lot Size, Mindestbestellmenge, BSTMI, MINBM",
        ["order_multiple"] =
            "Multiple, Rounding Value, Pack Size?, Pack Quantity?, Pack Qty?, Box Qty?, Box Quantity?, Qty per Pack?, "
            + "Qty per Box?, Units per Pack?, Units per Box?, Pieces per Pack?, Pcs per Pack?, Pcs per Box?, BSTRF",
        ["break_quantity"] =
            "Break Qty, Price Break, Quantity Break, Qty Break, From Quantity, From Qty, Quantity From, Qty From, "
            + "Scale Quantity, KSTBM",
        ["price_per"] = "Price Unit, Per, Price per Qty, Price UoM, Price Basis, Preiseinheit, PEINH",
        ["currency"] = "Currency Code, Curr, Crcy, Ccy, Währung, WAERS",
        ["valid_from"] = "Effective Date, Effective From, Start Date, Valid Since, DATAB",
        ["valid_to"] = "Valid Until, Valid Till, Valid Through, Expiry, Expiry Date, Expiration Date, Expires, End Date, DATBI",
        ["discontinued"] = "Obsolete, End of Life, EOL",
        ["machine"] = "Printer, Machine ID",
        ["hours_per_year"] = "Operating Hours",
        ["build_hours"] = "Build Time, Print Time",
        ["lru"] = "LRU ID, Assembly",
        ["on_time_target"] = "On Time Rate Target",
        ["turnaround_days"] = "Turnaround Time, TAT",
        ["quantity"] = "Qty, Menge",
        ["history.quantity"] = "Demand, Usage, Consumption, Issued, Issues, Quantity Issued, Qty Issued, Demand Qty, Units",
        ["date"] = "Period, Month?, Week?, Posting Date, Issue Date, Transaction Date, Datum, BUDAT, SPMON, TRANSDATE",
        ["rate"] = "Exchange Rate, UKURS",
        ["setting"] = "Name, Key, Parameter",
    };

    /// <summary>The names as they are declared, marks included.</summary>
    public static IEnumerable<string> Of(string table, string column) =>
        new[] { column, $"{table}.{column}" }.SelectMany(key => ByColumn.TryGetValue(key, out var names) ? names.Split(", ") : []);
}
