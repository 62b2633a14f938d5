namespace SparesGrains.Files.Headers;

/// <summary>
/// Other names of the catalog's columns: everyday ones, and those of SAP, Maximo, Odoo and ERPNext. A name that ends in ? gives way
/// to any other header for the same column. A unit behind @ is the one that the name implies, and # means that it is in stock units.
/// </summary>
internal static class Aliases
{
    private static readonly Dictionary<string, string> ByColumn = new()
    {
        ["sku"] =
            "Part Number, Part No, Part Nr, Part Num, Part ID, Part Code, Part?, PN, Material?, Material Number, Material No, Item?, "
            + "Item Number, Item No, Item ID, Item Code, Item Ref, Item Ref no, Article?, Article Number, Article No, Stock Code, "
            + "Stock Number, Product Code, Product ID, Product?, NSN?, SRU, ID?, Artikelnummer, Materialnummer, MATNR, ITEMNUM, "
            + "Internal Reference, Default Code, Product/Internal Reference",
        ["name"] =
            "Description, Part Name, Part Description, Item Name, Item Description, Material Description, Short Text, Desc, "
            + "Bezeichnung, Omschrijving, MAKTX, TXZ01",
        ["demand_per_year"] =
            "Demand Rate, Demand Quantity, Demand Qty, Usage, Usage Qty, Consumption, Forecast?, EAU@year, "
            + "Jahresbedarf@year, Jahresverbrauch@year, ISSUE1YRAGO@year",
        ["demand_size"] = "Request Size, Issue Size",
        ["fill_rate_target"] =
            "Fill Rate?, Target Fill Rate, Service Level, Service Level Target, Target Service Level, Service Target, Svc Level, LGRAD",
        ["group"] = "Service Group, Criticality, ABC, ABC Class, Class?, Name?",
        ["service_groups.fill_rate_target"] = "Target",
        ["superseded_by"] = "Replaced By, Successor, Successor Part, Follow-up Material, Nachfolgematerial, NFMAT",
        ["lead_time_sd_days"] = "Lead Time Std Dev, Lead Time StDev, Lead Time Standard Deviation, Lead Time Deviation",
        ["backorder_cost_per_day"] = "Downtime Cost, Shortage Cost",
        ["holding_rate"] = "Holding Cost Rate, Carrying Rate, Carrying Cost Rate",
        ["horizon_years"] = "Remaining Life, Remaining Service Life",
        ["on_hand"] =
            "Stock?, Stock on Hand, Qty on Hand, Quantity on Hand, On Hand Qty, Current Stock, Current Balance, Unrestricted, "
            + "Unrestricted Stock, Qty OH, SOH, QOH, LABST, CURBAL, CURBALTOTAL, Qty Available?, Balance Qty?",
        ["current_source"] = "Current Supplier, Current Vendor",
        ["current_reorder_point"] =
            "Reorder Point, Reorder Level, ROP, MINLEVEL, Warehouse Reorder Level, Min?, Minimum?, Min Level?, Minimum Level?",
        ["order_below"] = "Meldebestand, MINBE, Product Min Qty",
        ["current_max"] =
            "Max, Maximum, Max Level, Maximum Level, Max Stock, Maximum Stock, Max Stock Level, Maximum Stock Level, Max Qty, Max Quantity, "
            + "Maximum Quantity, Order up to Level, Höchstbestand, MABST, Product Max Qty",
        ["on_order"] =
            "On Order Qty, Qty on Order, Quantity on Order, Open PO Qty, Open Order Qty, Open Order Quantity, Ordered Qty?, Incoming Qty",
        ["reserved"] = "Reserved Qty, Reserved Quantity, Qty Reserved, Reserved Stock, Allocated Qty, Outgoing Qty?",
        ["purchase_orders.quantity"] =
            "Open Qty, Open Quantity, Order Qty?, Order Quantity?, Ordered Qty?, Qty Ordered?, Quantity Ordered?, PO Quantity?, Product Qty?",
        ["received_quantity"] = "Received Qty, Qty Received, Quantity Received, Delivered Qty, Quantity Delivered, WEMNG",
        ["ordered"] = "Order Date, PO Date, Document Date, Date Order, Transaction Date, BEDAT",
        ["due"] =
            "Due Date, Delivery Date, Expected Arrival, Expected Date, Promised Date, Date Planned, Schedule Date, ETA, EINDT, VENDELIVERYDATE",
        ["received"] = "Received Date, Receipt Date, Date Received, GR Date",
        ["order"] = "PO, PO Number, PO No, Purchase Order, Order Number, Order Reference, Purchasing Document, EBELN, PONUM",
        ["current_order_quantity"] =
            "Order Quantity, Order Qty, Reorder Quantity, Reorder Qty, Lot Size?, Fixed Lot Size, EOQ?, "
            + "Economic Order Quantity?, BSTFE, ORDERQTY, Warehouse Reorder Qty",
        ["supplier"] =
            "Vendor, Vendor Name?, Supplier Name?, Vendor Number, Vendor No, Vendor ID, Supplier Number, Supplier No, Supplier ID, "
            + "Primary Vendor, Lieferant, Leverancier, LIFNR, Vendors/Vendor, Seller IDs/Partner ID, Default Supplier?",
        ["price"] =
            "Unit Price, Unit Cost, Net Price, Purchase Price, New Price, Cost?, List Price?, Standard Price#?, Standard Cost#?, "
            + "Moving Price#?, Moving Average Price#?, Last Price?, Preis, Prijs, NETPR, STPRS#?, VERPR#?, LASTCOST?, STDCOST#?, "
            + "AVGCOST#?, Vendors/Price, Vendors/Unit Price, Seller IDs/Price, Price List Rate",
        ["lead_time_days"] =
            "Delivery Time, Supplier Lead Time, Purchase Lead Time, Replenishment Lead Time, LT, Lieferzeit, Levertijd, "
            + "Planned Delivery Time@day, Planned Deliv Time@day, Pl Deliv Time@day, PDT@day, PLIFZ@day, APLFZ@day, "
            + "PROMDELIVERYTIME@day, Delivery Lead Time@day?, Vendors/Delivery Lead Time@day, Seller IDs/Delay@day",
        ["process"] = "Manufacturing Process, Technology",
        ["order_cost"] = "Ordering Cost, Cost per Order, Fixed Order Cost, Setup Cost, LOSFX",
        ["moq"] =
            "Min Order Quantity, Min Order Qty, Minimum Order Quantity, Minimum Order Qty, Minimum Order, Min Order, "
            + "Minimum Lot Size#, Min Lot Size#, Mindestbestellmenge, BSTMI#, MINBM",
        ["order_multiple"] =
            "Multiple, Rounding Value#, Pack Size?, Pack Quantity?, Pack Qty?, Box Qty?, Box Quantity?, Qty per Pack?, "
            + "Qty per Box?, Units per Pack?, Units per Box?, Pieces per Pack?, Pcs per Pack?, Pcs per Box?, BSTRF#",
        ["break_quantity"] =
            "Break Qty, Price Break, Quantity Break, Qty Break, From Quantity, From Qty, Quantity From, Qty From, "
            + "Scale Quantity, KSTBM, Vendors/Quantity, Seller IDs/Min Qty",
        ["price_per"] = "Price Unit, Per, Price per Qty, Price UoM, Price Basis, Preiseinheit, PEINH",
        ["currency"] = "Currency Code, Curr, Crcy, Ccy, Währung, WAERS, CURRENCYCODE, Vendors/Currency",
        ["valid_from"] = "Effective Date, Effective From, Start Date, Valid Since, DATAB, Date Start, Gültig ab, Vendors/Start Date",
        ["valid_to"] =
            "Valid Until, Valid Till, Valid Through, Valid Upto, Expiry, Expiry Date, Expiration Date, Expires, End Date, DATBI, "
            + "Date End, Gültig bis, PRDAT?, Vendors/End Date",
        ["discontinued"] = "Obsolete, End of Life, EOL",
        ["material"] = "Print Material, Basic Material?, Werkstoff?, WRKST?",
        ["bureau"] = "Print Bureau, Supplier?, Vendor?, Name?",
        ["materials"] = "Material",
        ["sites.site"] = "Plant, WERKS, Site ID, Storeroom, Warehouse?, Location?, Name?",
        ["stock_points.site"] = "Plant?, WERKS?, Site ID?, Storeroom?",
        ["lru_bases.site"] = "Base",
        ["supplied_by"] = "Supplying Plant, Supplying Site, Parent, Parent Site, Depot?",
        ["transit_days"] = "Transit Time, Transport Time, Shipping Time, Order and Ship Time",
        ["machine"] = "Printer, Machine ID",
        ["hours_per_year"] = "Operating Hours",
        ["build_hours"] = "Build Time, Print Time",
        ["lru"] = "LRU ID, Assembly",
        ["on_time_target"] = "On Time Rate Target",
        ["turnaround_days"] = "Turnaround Time, TAT",
        ["quantity"] = "Qty, Menge",
        ["history.quantity"] =
            "Demand, Usage, Consumption, Issued, Issues, Quantity Issued, Qty Issued, Demand Qty, Units, Actual Qty#?, Qty Change#?, "
            + "Qty Done?, Quantity Done?, Done?, ERFMG?, Qty in Unit of Entry?, Quantity in UnE?, Out Qty#?, Qty Out#?",
        ["date"] =
            "Period, Month?, Week?, Posting Date, Issue Date, Transaction Date, Datum, BUDAT, SPMON, TRANSDATE, Pstng Date, "
            + "Buchungsdatum, Calendar Week?, Week Number?, Week No?, Year Week?, KW?, CW?, Woche?, Monat?, Year Month?",
        ["year"] = "Jahr, Jaar, Année, Año, Anno, Calendar Year",
        ["uom"] = "Unit of Measure, Units of Measure, Unit of Measurement, U/M, Mengeneinheit, Product UoM, Product Unit of Measure",
        ["stock_unit"] =
            "Stock UOM, Base Unit, Base UOM, Base Unit of Measure, Default Unit of Measure, Inventory Unit, Inventory UOM, Issue Unit, "
            + "Unit of Issue, Basismengeneinheit, BUn, MEINS?, LMEIN",
        ["order_unit"] =
            "Order UOM, Order Unit of Measure, Purchase UOM, Purchase Unit, Purchase Unit of Measure, Purch Unit of Measure, Purchasing "
            + "Unit, Default Purchase Unit of Measure, Vendor UOM, Supplier UOM, UOM PO ID, Bestellmengeneinheit, OUn, BSTME, "
            + "Vendors/Unit of Measure, Vendors/Unit",
        ["entry_unit"] = "Unit of Entry, EUn, ERFME",
        ["alternative_unit"] = "Alternative Unit of Measure, Alternative UOM, Alt UOM, AUn, MEINH, UOM (UOMs)",
        ["unit_conversions.alternative_unit"] = "Unit, UOM, Unit of Measure, From Unit, From UOM, Order Unit, FROMMEASUREUNIT",
        ["unit_conversions.stock_unit"] = "To Unit, To UOM, TOMEASUREUNIT",
        ["unit_conversions.conversion_factor"] = "Factor, Ratio, Value",
        ["conversion_factor"] =
            "Conversion, Conv Factor, UOM Conversion Factor, Conversion Factor (UOMs), Qty per Unit of Measure, Numerator, "
            + "Umrechnungsfaktor, UMREZ",
        ["conversion_denominator"] = "Denominator, UMREN",
        ["pricing_unit"] = "Order Price Unit, OPU, BPRME",
        ["pricing_numerator"] = "BPUMZ",
        ["pricing_denominator"] = "BPUMN",
        ["receipt_time_days"] =
            "Goods Receipt Time, Receiving Time, Inspection Time, Goods Receipt Processing Time@day, GR Processing Time@day, "
            + "GR Proc Time@day, GRT@day, WEBAZ@day",
        ["rate"] = "Exchange Rate, UKURS",
        ["setting"] = "Name, Key, Parameter",
    };

    /// <summary>The names as they are declared, marks included.</summary>
    public static IEnumerable<string> Of(string table, string column) =>
        new[] { column, $"{table}.{column}" }.SelectMany(key => ByColumn.TryGetValue(key, out var names) ? names.Split(", ") : []);
}
