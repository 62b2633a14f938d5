namespace SparesGrains.Core.Stocking.Depots;

/// <summary>What a depot's sites must know of its source. It keeps what it works out, for each failure rate and allowance.</summary>
/// <param name="demand">The depot's, with its sites' orders, before any failure factor.</param>
internal sealed class DepotDelay(PartDemand demand, LeadTime leadTime)
{
    private readonly List<RequestTotals> totals = [];
    private readonly List<(double Factor, double Allowance, DepotBackorders Backorders)> known = [];

    public PartDemand Demand => demand;

    public LeadTime LeadTime => leadTime;

    /// <summary>Stock points whose requests are of the same sizes share theirs.</summary>
    public RequestTotals TotalsOf(PartDemand one)
    {
        if (totals.Find(known => known.IsFor(one)) is not { } found)
        {
            totals.Add(found = new(one));
        }

        return found;
    }

    public DepotBackorders Beyond(double allowanceYears, double failureFactor)
    {
        foreach (var (factor, allowance, backorders) in known)
        {
            if (allowance == allowanceYears && Math.Abs(factor - failureFactor) < 1e-10)
            {
                return backorders;
            }
        }

        known.Add((failureFactor, allowanceYears, new(demand.Times(failureFactor), leadTime, allowanceYears, TotalsOf(demand))));
        return known[^1].Backorders;
    }
}
