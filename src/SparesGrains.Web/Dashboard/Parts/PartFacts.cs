using SparesGrains.Core.Parts;

namespace SparesGrains.Web.Dashboard.Parts;

/// <summary>The demand, targets and rates that a part is planned on, defaults included.</summary>
internal sealed record PartFacts(PartInputs Inputs)
{
    public double DirectPerYear => Inputs.Part.Demand?.PerYear ?? Inputs.Fitted.Sum(stream => stream.UnitsPerYear);

    public double RepairsPerYear => Inputs.Uses.Sum(use => use.RequestsPerYear * use.Need.Quantity);

    public double FillRateTarget => Inputs.Settings.FillRateTargetOf(Inputs.Part, DirectPerYear > 0);
}
