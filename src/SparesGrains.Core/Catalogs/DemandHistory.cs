using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>A part's direct demand in consecutive periods, oldest first.</summary>
/// <param name="Start">The first day of the first period.</param>
/// <param name="Quantities">Units in each period as recorded: returns are negative, and fractions stay.</param>
public sealed record DemandHistory(string Sku, DateOnly Start, TimeUnit Period, IReadOnlyList<double> Quantities)
{
    /// <summary>Where the demand arose. Null is the part's depot.</summary>
    public string? Site { get; init; }

    /// <summary>Tells a part's histories apart. Without a site it is the sku.</summary>
    internal string Key => KeyOf(Sku, Site);

    internal static string KeyOf(string sku, string? site) => site is null ? sku : $"{sku}\u001f{site}";

    internal static (string Sku, string? Site) Split(string key) =>
        key.Split('\u001f', 2) is [var sku, var site] ? (sku, site) : (key, null);
}
