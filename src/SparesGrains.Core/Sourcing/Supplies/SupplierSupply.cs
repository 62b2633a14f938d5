using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Supplies;

/// <summary>Orders placed with a supplier or a bureau, at once or at periodic reviews.</summary>
internal abstract class SupplierSupply(PartFacts part, SupplyOption option, Quote quote)
    : Supply(part, option, quote.Row.Supplier, quote.Failure)
{
    public override double FloorCost => (quote.Price * UnitsPerYear) + Development;

    public override double LeastUnitCost => quote.Price;

    public override double? FixedLeadYears =>
        quote.ReviewYears == 0 && !Failure.IsUncertain && !quote.IsLeadTimeUncertain ? quote.Row.LeadTime.Years : null;

    public LeadTime LeadTime =>
        quote.IsLeadTimeUncertain
            ? new GammaLeadTime(quote.Row.LeadTime.Years, quote.LeadDeviationYears, quote.ReviewYears)
            : new SupplierLeadTime(quote.Row.LeadTime.Years, quote.ReviewYears);

    protected Quote Quote => quote;

    public override double Development => quote.IsAm ? Part.DevelopmentPerYear(quote.DevelopmentCost) : 0;

    protected double MeanLeadYears => quote.Row.LeadTime.Years + (quote.ReviewYears / 2);

    protected override double SpanYears => quote.LongestLeadYears + quote.ReviewYears;

    public override PolicyTable Tabulate(ShadowPrices prices, Detail detail)
    {
        var positions = Backordering.Tabulate(Part.Demand, Failure, LeadTime, MeanLeadYears, detail);
        var charges = new Charges(quote.Price, quote.OrderCost, Development);
        return quote.ReviewYears == 0
            ? new PolicyTable(this, positions, charges, MeanLeadYears, Method.Exact)
            : new ReviewedTable(this, positions, charges, MeanLeadYears, quote.ReviewYears);
    }

    /// <summary>A review places one order, however many batches it takes. It orders with chance E[min(its demand, Q)] / Q.</summary>
    private sealed class ReviewedTable(Supply supply, PositionTable positions, Charges charges, double leadYears, double reviewYears)
        : PolicyTable(supply, positions, charges, leadYears, Method.Exact)
    {
        private readonly (double Weight, Falling Excess)[] demand = Array.ConvertAll(
            DemandScenario.All(supply.Part.Demand, supply.Failure, reviewYears),
            scenario => (scenario.Weight, new LeadTimeDemand(scenario.Demand.Requests, Exposure.Of(new Atom(reviewYears, 1))).Tail.Summed())
        );

        protected override double OrdersPerYear(int quantity) =>
            demand.Sum(one => one.Weight * (one.Excess[0] - one.Excess[quantity])) / quantity / reviewYears;
    }
}
