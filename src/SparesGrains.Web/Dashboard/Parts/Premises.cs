using SparesGrains.Core.Sourcing;

namespace SparesGrains.Web.Dashboard.Parts;

/// <summary>The demand, targets and rates that a part is planned on, defaults included.</summary>
internal sealed record Premises(PartInputs Inputs)
{
    /// <summary>Those of each of its stock points.</summary>
    public PartFacts[] Places { get; } = Array.ConvertAll(Inputs.Places, place => new PartFacts(place));

    public double DirectPerYear => Places.Sum(place => place.Inputs.Direct.UnitsPerYear);

    /// <summary>A fact of the stock points that have demand, or the word that it differs among them.</summary>
    public string Shared(Func<PartFacts, string> fact) =>
        Places.Where(place => place.Demand.UnitsPerYear > 0).DefaultIfEmpty(Places[0]).Select(fact).Distinct().ToList() is [var all]
            ? all
            : "differs by site";
}
