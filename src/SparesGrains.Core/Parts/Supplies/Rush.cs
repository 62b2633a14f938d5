using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Parts.Supplies;

/// <summary>A print bureau's offer, with a rush order for each request that the shelf cannot fill (Grootens 5.2.3).</summary>
internal sealed class Rush(PartFacts part, Quote quote) : SupplierSupply(part, SupplyOption.AmRush, quote)
{
    public override PolicyRange Range => PolicyRange.OneForOne(Part.MayStockPrinted);

    public override double FloorCost => base.FloorCost + (Math.Min(0, Premium) * UnitsPerYear);

    public override double? FixedLeadYears => null;

    private double Premium => Quote.PerUnit(Quote.Row.RushPrice!.Value) - Quote.Price;

    public static IEnumerable<Supply> For(PartFacts part) =>
        part.Bureaus.Where(quote => quote.Row is { RushPrice: not null, RushLeadTime: not null }).Select(quote => new Rush(part, quote));

    public override PolicyTable Tabulate(PartTerms terms, Detail detail) => new(
        this,
        Rushing.Tabulate(Part.Demand, Failure, Quote.Row.LeadTime.Years, Quote.ReviewYears, Quote.Row.RushLeadTime!.Value.Years, detail),
        new Charges(Quote.Price, Quote.OrderCost, Development, Premium),
        MeanLeadYears,
        Quote.ReviewYears > 0 ? Method.Approximate : Method.Exact);
}
