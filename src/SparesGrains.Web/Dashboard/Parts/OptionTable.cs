using SparesGrains.Core.Planning;

namespace SparesGrains.Web.Dashboard.Parts;

/// <summary>A part's options side by side.</summary>
internal sealed record OptionTable(PartPlan Part)
{
    /// <summary>Each option at its best stock, and current practice where it is none of them.</summary>
    public IReadOnlyList<OptionPlan> Rows =>
        Part.Current is { } current && Part.Options.All(option => option.Choice != current.Choice)
            ? [.. Part.Options, current]
            : Part.Options;
}
