using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Simulation.Setup;

/// <summary>A part at one place.</summary>
/// <param name="Index">Among all of the fleet's.</param>
/// <param name="Site">Null for an unnamed depot.</param>
/// <param name="IsHome">Whether what names no site belongs here.</param>
internal sealed record Place(int Index, Part Part, Site? Site, bool IsHome, OptionPlan? Plan)
{
    public bool Is(string? site) => site is null ? IsHome : CatalogRules.Ids.Equals(site, Site?.Id);
}

/// <summary>Where a fleet's parts are kept. The plan says at which places, and the catalog what belongs to each.</summary>
internal sealed class StockPoints
{
    private readonly ILookup<string, StockPoint> rows;
    private readonly ILookup<string, Place> bySku;

    public StockPoints(Catalog catalog, FleetPlan plan)
    {
        rows = catalog.StockPoints.ToLookup(point => point.Sku, CatalogRules.Ids);
        var described = catalog.Sites.ToDictionary(site => site.Id, CatalogRules.Ids);
        static string? OnlyDepot(IEnumerable<Site?> sites) =>
            sites.Select(site => site?.SuppliedBy ?? site?.Id).Distinct(CatalogRules.Ids).ToList() is [var only] ? only : null;
        var ofCatalog = OnlyDepot(catalog.Sites);
        foreach (var (part, planned) in catalog.Parts.Zip(plan.Parts))
        {
            var points = planned.Sites ?? [planned];
            var sites = points.Select(point => point.Site is { } id ? described.GetValueOrDefault(id) ?? new() { Id = id } : null).ToList();
            var home = OnlyDepot(sites) ?? ofCatalog;
            foreach (var (point, site) in points.Zip(sites))
            {
                All.Add(new(All.Count, part, site, CatalogRules.Ids.Equals(site?.Id, home), point.Plan));
            }
        }

        bySku = All.ToLookup(place => place.Part.Sku, CatalogRules.Ids);
    }

    /// <summary>Part by part, each one's depots first.</summary>
    public List<Place> All { get; } = [];

    public IEnumerable<Place> Of(string sku) => bySku[sku];

    public Place At(string sku, string? site) => bySku[sku].First(place => place.Is(site));

    /// <summary>A part's row as it holds at a place. It may be that of a part which the place's has superseded.</summary>
    public Part RowAt(Part part, Place place)
    {
        var (own, amounts) = (rows[part.Sku].FirstOrDefault(row => place.Is(row.Site)), place.IsHome ? part : null);
        return part with
        {
            Demand = own?.Demand ?? amounts?.Demand,
            OnHand = own?.OnHand ?? amounts?.OnHand,
            OnOrder = own?.OnOrder ?? amounts?.OnOrder,
            Reserved = own?.Reserved ?? amounts?.Reserved,
            DemandSize = own?.DemandSize ?? part.DemandSize,
            BackorderCost = own?.BackorderCost ?? part.BackorderCost,
            ServiceGroup = own?.ServiceGroup ?? part.ServiceGroup ?? place.Site?.ServiceGroup,
            HoldingRate = part.HoldingRate ?? place.Site?.HoldingRate,
            AmQualified = part.AmQualified
                ?? (
                    CatalogRules.IsQualified(part)
                    || rows[part.Sku].Any(row => row.CurrentOption is { } option && CatalogRules.IsPrinted(option))
                ),
        };
    }
}
