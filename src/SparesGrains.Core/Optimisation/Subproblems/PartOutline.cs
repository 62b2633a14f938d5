using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Subproblems;

/// <summary>All that the solver keeps of a part, beside its frontier. The rest it asks for.</summary>
/// <param name="Needs">In the order in which frontier points give their lateness.</param>
/// <param name="Loads">The work that it would give each machine that can print it.</param>
internal sealed record PartOutline(string Sku, Need[] Needs, MachineLoad[] Loads)
{
    /// <summary>The service group in whose fill rate it counts.</summary>
    public string? Group { get; init; }

    /// <inheritdoc cref="PartModel.GroupWeight"/>
    public double GroupWeight { get; init; }

    /// <summary>Its jobs on the machine that prints it today.</summary>
    public MachineLoad? LoadToday { get; init; }

    /// <summary>About what stock for one more request costs a year.</summary>
    public double MarginalHoldingCost { get; init; }

    /// <summary>Whether the catalog says how it is supplied today, or it has no source to say that of.</summary>
    public bool StatesPractice { get; init; }

    /// <summary>Whether it has a printed source and another.</summary>
    public bool MayAvoidAm { get; init; }

    public static PartOutline Of(PartModel part) =>
        new(part.Sku, part.Needs, [.. part.Loads])
        {
            Group = part.Facts.Group?.Id,
            GroupWeight = part.GroupWeight,
            LoadToday = part.Practice.Load,
            MarginalHoldingCost =
                part.Facts.HoldingRate * part.Facts.Demand.MeanPlace * (part.Supplies.FirstOrDefault()?.LeastUnitCost ?? 0),
            StatesPractice = part.Practice.IsStated || part.Supplies.Length == 0,
            MayAvoidAm = Array.Exists(part.Supplies, supply => supply.Option.IsAm()) && part.Facts.Quotes.Any(quote => !quote.IsAm),
        };
}
