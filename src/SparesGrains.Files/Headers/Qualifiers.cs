using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Files.Headers;

/// <summary>The columns that say what a row's other cells mean. They are worked into those, and the catalog does not keep them.</summary>
internal static class Qualifiers
{
    private static readonly Table<Line> Table = new("qualifiers");
    private static readonly HashSet<Column> All = [.. Table.Columns];

    public static Column Uom { get; } = Table["uom"];

    public static Column StockUnit { get; } = Table["stock_unit"];

    public static Column OrderUnit { get; } = Table["order_unit"];

    public static Column EntryUnit { get; } = Table["entry_unit"];

    public static Column AlternativeUnit { get; } = Table["alternative_unit"];

    public static Column Factor { get; } = Table["conversion_factor"];

    public static Column Denominator { get; } = Table["conversion_denominator"];

    public static Column PricingUnit { get; } = Table["pricing_unit"];

    public static Column PricingNumerator { get; } = Table["pricing_numerator"];

    public static Column PricingDenominator { get; } = Table["pricing_denominator"];

    public static Column ReceiptTime { get; } = Table["receipt_time_days"];

    public static Column Year { get; } = Table["year"];

    public static Column OrderBelow { get; } = Table["order_below"];

    public static Column ReceivedQuantity { get; } = Table["received_quantity"];

    public static Column Site { get; } = Table["site"];

    public static Column[] OfOffers { get; } =
    [Uom, OrderUnit, Factor, Denominator, PricingUnit, PricingNumerator, PricingDenominator, ReceiptTime];

    /// <summary>For tables whose rows hold a quantity of a part.</summary>
    public static Column[] OfQuantities { get; } = [Uom, StockUnit, EntryUnit, Factor, Denominator];

    public static bool Include(Column column) => All.Contains(column);

    private sealed record Line
    {
        [Column("uom", "The unit of the row's quantities and price. Beside a part that names no other, its stock unit.")]
        public string? Uom { get; init; }

        [Column("stock_unit", "The unit that the part is counted in.")]
        public string? StockUnit { get; init; }

        [Column("order_unit", "The unit of an offer's price, MOQ, multiple and break.")]
        public string? OrderUnit { get; init; }

        [Column("entry_unit", "The unit that a movement was entered in.")]
        public string? EntryUnit { get; init; }

        [Column("alternative_unit", "The unit that the row's conversion factor is for.")]
        public string? AlternativeUnit { get; init; }

        [Column("conversion_factor", "Stock units in one of the row's unit.", Max = 1e9)]
        public double? Factor { get; init; }

        [Column("conversion_denominator", "Divides the conversion factor.", Max = 1e9)]
        public double? Denominator { get; init; }

        [Column("pricing_unit", "The unit of the price, where that is not the order unit.")]
        public string? PricingUnit { get; init; }

        [Column("pricing_numerator", "Pricing units in one order unit.", Max = 1e9)]
        public double? PricingNumerator { get; init; }

        [Column("pricing_denominator", "Divides the pricing numerator.", Max = 1e9)]
        public double? PricingDenominator { get; init; }

        [Column("receipt_time_days", "Time from delivery to the shelf. It is added to the lead time.", Max = 3650)]
        public Duration? ReceiptTime { get; init; }

        [Column("year", "The year of a date that is only a week or a month.")]
        public string? Year { get; init; }

        [Column("order_below", "Today's level in a system that orders only below it. The reorder point is one less.", Max = 1e9)]
        public double? OrderBelow { get; init; }

        [Column("site", "The depot or site that the row's demand, stock, targets and levels are for.", Key = true)]
        public string? Site { get; init; }

        [Column("received_quantity", "The units of an order that have come. Only the rest is on order.", Max = 1e9)]
        public double? ReceivedQuantity { get; init; }
    }
}
