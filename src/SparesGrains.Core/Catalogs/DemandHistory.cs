using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>A part's direct demand in consecutive periods, oldest first.</summary>
/// <param name="Start">The first day of the first period.</param>
/// <param name="Quantities">Units in each period as recorded: returns are negative, and fractions stay.</param>
public sealed record DemandHistory(string Sku, DateOnly Start, TimeUnit Period, IReadOnlyList<double> Quantities);
