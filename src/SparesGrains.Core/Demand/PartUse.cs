using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Demand;

/// <summary>What a repair asks of a part: so many units within so many years. Uses with the same need get the same service.</summary>
/// <param name="Site">Where it is asked. Null is the part's depot.</param>
internal readonly record struct Need(double AllowanceYears, int Quantity, string? Site = null)
{
    /// <summary>What a service group asks of a part: its direct requests served from the shelf. No repair has this need.</summary>
    public static Need OfGroup => default;

    internal bool IsOfGroup => Quantity == 0;

    /// <summary>The same of one among a part's several stock points.</summary>
    public static Need OfGroupAt(string? site) => new(0, 0, Ids.Key(site ?? ""));
}

/// <summary>One type of repair's demand for a part.</summary>
/// <param name="RepairsPerYear">Repairs of this type, whether they need the part or not.</param>
/// <param name="LateCostPerYear">The cost of one repair being late for a year.</param>
internal sealed record PartUse(string Lru, string RepairType, double RepairsPerYear, double Probability, Need Need, double LateCostPerYear)
{
    /// <summary>The same for all parts that one type of repair asks for at once.</summary>
    internal string RepairKey => $"{Ids.Key(Lru)}\u001f{Ids.Key(RepairType)}";

    internal double RequestsPerYear => RepairsPerYear * Probability;
}
