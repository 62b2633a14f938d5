using SparesGrains.Core.Units;

namespace SparesGrains.Papers.Pijnappels;

internal sealed record Stocked(int ReorderPoint, int Quantity, double UnitCost, double OnHand, double Total);

/// <summary>Pijnappels' four supply methods: Q from the EOQ formula, then the least R that meets the fill rate (section 3.5).</summary>
internal static class SupplyMethods
{
    private const double Load = 0.9;

    public static PrintQueue QueueOf(Printer printer) =>
        new([.. Fennek.Skus.Where(sku => sku.Print.Printer == printer).Select(JobOf)], printer.Hours, Load);

    public static Stocked Oem(Sku sku)
    {
        var (price, leadDays, orderCost, multiple) = sku.Oem;
        var economic = Math.Sqrt(2 * sku.Demand * orderCost / (Fennek.HoldingRate * price));
        var quantity = multiple * Math.Max(1, (int)Math.Round(economic / multiple));
        return Stock(sku, Pipeline.OfPoisson(sku.Demand * Duration.FromDays(leadDays).Years), price, orderCost, quantity);
    }

    public static Stocked Outsourced(Sku sku) =>
        Stock(sku, Pipeline.OfPoisson(sku.Demand * sku.Print.Printer.BureauLeadTime.Years), sku.BureauPrice, sku.BureauOrderCost, 1);

    public static Stocked InHouse(Sku sku) => Stock(sku, QueueOf(sku.Print.Printer).InHouse(JobOf(sku)), UnitCost(sku.Print), 0, 1);

    public static Stocked Dual(Sku sku)
    {
        var (queue, years) = (QueueOf(sku.Print.Printer), sku.Print.Printer.BureauLeadTime.Years);
        var overflow = Overflow(sku.Print.Printer);
        var price = (overflow * sku.BureauPrice) + ((1 - overflow) * UnitCost(sku.Print));
        return Stock(sku, queue.Dual(JobOf(sku), queue.Limit(years), years), price, overflow * sku.BureauOrderCost, 1);
    }

    private static Job JobOf(Sku sku) => new(sku.Demand, sku.Print.Hours);

    private static double Overflow(Printer printer)
    {
        var queue = QueueOf(printer);
        return queue.Ends(queue.Limit(printer.BureauLeadTime.Years)).Full;
    }

    /// <summary>Section 5.2.2 spreads the machine's cost over the jobs that do not overflow. The tables do so without overflow too.</summary>
    private static double UnitCost(Print print)
    {
        var printer = print.Printer;
        var hourly = ((printer.Price / printer.Life) + printer.Labour) / (printer.Hours * Load * (1 - Overflow(printer)));
        var waste = print.Waste * ((printer.BedArea * print.Height / 10) - print.Volume) ?? 0;
        return (print.Hours * hourly) + (print.MaterialPrice * (print.Volume + waste));
    }

    private static Stocked Stock(Sku sku, Pipeline pipeline, double price, double orderCost, int quantity)
    {
        double Mean(int reorderPoint, Func<int, double> measure) => Enumerable.Range(reorderPoint + 1, quantity).Average(measure);
        var reorderPoint = Enumerable.Range(-1, Pipeline.Length).First(point => Mean(point, pipeline.FillRate) >= sku.Target);
        var onHand = Mean(reorderPoint, pipeline.OnHand);
        return new(
            reorderPoint,
            quantity,
            price,
            onHand,
            (sku.Demand * (price + (orderCost / quantity))) + (Fennek.HoldingRate * price * onHand)
        );
    }
}
