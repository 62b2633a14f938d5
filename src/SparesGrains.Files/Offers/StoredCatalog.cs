using SparesGrains.Core.Catalogs;

namespace SparesGrains.Files.Offers;

/// <summary>As much of a stored part as tells what a file about it means.</summary>
/// <param name="Period">Of its history.</param>
internal sealed record StoredPart(string Sku, string? StockUnit, IReadOnlyList<Offer> Offers, Core.Units.TimeUnit? Period = null);

/// <summary>The catalog that an update or a price list will join.</summary>
/// <param name="Find">Gives those of the parts that exist.</param>
internal sealed record StoredCatalog(Settings Settings, Func<IReadOnlyCollection<string>, IEnumerable<StoredPart>> Find)
{
    public IReadOnlyList<ServiceGroup> ServiceGroups { get; init; } = [];

    public IReadOnlyList<PrintBureau> Bureaus { get; init; } = [];

    /// <summary>The names of those that are described or in use.</summary>
    public IReadOnlyList<string> Sites { get; init; } = [];

    /// <summary>Those of them that a depot supplies.</summary>
    public IReadOnlyList<string> SuppliedSites { get; init; } = [];
}

/// <summary>The stored parts that one reading has asked for.</summary>
internal sealed class StoredParts(StoredCatalog catalog)
{
    private readonly Dictionary<string, StoredPart?> bySku = new(Ids.Comparer);

    public StoredPart? this[string sku] => bySku.GetValueOrDefault(sku);

    public void Load(IEnumerable<string> skus)
    {
        foreach (var part in catalog.Find([.. skus.Where(sku => bySku.TryAdd(sku, null))]))
        {
            bySku[part.Sku] = part;
        }
    }
}
