namespace SparesGrains.Core.Stocking.Depots;

/// <summary>What a depot's sites must know of its source. It keeps what it works out, for each failure rate and allowance.</summary>
/// <param name="demand">The depot's, with its sites' orders, before any failure factor.</param>
internal sealed class DepotDelay(PartDemand demand, LeadTime leadTime)
{
    private readonly RequestTotals totals = new(demand);
    private readonly List<(double Factor, double Allowance, DepotBackorders Backorders)> known = [];

    public PartDemand Demand => demand;

    public DepotBackorders Beyond(double allowanceYears, double failureFactor)
    {
        foreach (var (factor, allowance, backorders) in known)
        {
            if (allowance == allowanceYears && Math.Abs(factor - failureFactor) < 1e-10)
            {
                return backorders;
            }
        }

        known.Add((failureFactor, allowanceYears, new(demand.Times(failureFactor), leadTime, allowanceYears, totals)));
        return known[^1].Backorders;
    }
}
