using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>A part's demand at one failure rate, and how much that rate counts in each kind of figure.</summary>
/// <param name="Weight">Its probability, for figures that are means over time.</param>
/// <param name="UnitWeight">Its share of all units demanded, for shares of units.</param>
/// <param name="RepairWeight">Its probability times the chance that a repair still needs the part.</param>
internal readonly record struct DemandScenario(PartDemand Demand, double Weight, double UnitWeight, double RepairWeight)
{
    /// <summary>The highest rate comes first.</summary>
    public static DemandScenario[] All(PartDemand demand, FailureRate failure, double leadTimeYears)
    {
        var factors = failure.Scenarios(demand.RequestsPerYear * leadTimeYears);
        var (scenarios, mean) = (new DemandScenario[factors.Length], Atom.Mean(factors, factor => factor));
        foreach (var (i, (factor, weight)) in factors.Index())
        {
            scenarios[i] = new(demand.Times(factor), weight, weight * factor / mean, weight * Math.Min(1, factor));
        }

        return scenarios;
    }

    public DemandScenario WithChance(double chance) => new(Demand, Weight * chance, UnitWeight * chance, RepairWeight * chance);

    /// <summary>The weight of a direct stream in its group's share of demand that is not served from the shelf.</summary>
    public double ShareInGroup(RequestStream stream) => UnitWeight * Demand.ShareInGroup(stream);

    /// <summary>The weight of a stream's units in a share of all units.</summary>
    public double ShareOf(double unitsPerYear) => unitsPerYear > 0 ? UnitWeight * unitsPerYear / Demand.Served.UnitsPerYear : 0;
}
