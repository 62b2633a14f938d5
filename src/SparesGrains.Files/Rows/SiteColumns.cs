using SparesGrains.Core.Catalogs;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Leftovers;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Rows;

/// <summary>
/// Reads a column of plants or storerooms as the rows' sites. Of several, it is the one that names sites which are known, or else the plant,
/// if there is more than one: storerooms within a plant add up, like bins. One name throughout says nothing in a catalog without sites.
/// </summary>
internal static class SiteColumns
{
    public static void Recognise(LeftoverColumns leftovers, Layout layout, ReadContext context)
    {
        var site = layout.Shape.Columns.Concat(layout.Shape.Extras).FirstOrDefault(column => column.Name == "site");
        if (site is null || layout.Has(site) || (context.Sites.Count == 0 && context.HasUnplacedStock))
        {
            return;
        }

        var open = leftovers.Open.FindAll(column => !column.Phrase.Contains(" company ", StringComparison.Ordinal));
        var (plants, storerooms) = (
            open.FindAll(column => Topics.IsSite(column.Header)),
            open.FindAll(column => Topics.IsStoreroom(column.Header) || IsMaximosStoreroom(column, layout))
        );
        var places = open.Where(column => Topics.IsPlace(column.Header) && !History.MovementColumns.IsEnd(column));
        var found = plants.Concat(places).FirstOrDefault(column => column.Values.Any(context.Sites.Contains))
            ?? plants.Concat(storerooms).FirstOrDefault(column => column.Values.Count > 1)
            ?? (context.Sites.Count > 0 ? storerooms.Concat(plants).FirstOrDefault() : null);
        if (found is not null)
        {
            leftovers.Adopt(found, site);
        }
    }

    /// <summary>Elsewhere a location is mostly a bin.</summary>
    private static bool IsMaximosStoreroom(Leftover column, Layout layout) =>
        HeaderText.Squash(column.Header) == "location"
        && layout.Bindings.Exists(binding => HeaderText.Squash(binding.Header) == "minlevel");
}

/// <summary>A part at a site, or at none. Ids match without regard to case.</summary>
internal readonly record struct PartAt(string Sku, string? Site)
{
    /// <summary>As a doubt names it.</summary>
    public string Id => Site is null ? Sku : $"{Sku} / {Site}";

    public static PartAt Of(DemandHistory history) => new(history.Sku, history.Site);

    public bool Equals(PartAt other) => Ids.Same(Sku, other.Sku) && Ids.Same(Site, other.Site);

    public override int GetHashCode() => HashCode.Combine(Ids.Comparer.GetHashCode(Sku), Ids.Comparer.GetHashCode(Site ?? ""));

    public override string ToString() => Site is null ? Sku : $"{Sku} at {Site}";
}
