using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Groups;

namespace SparesGrains.Core.Live.Parts;

internal static class StockPointEdits
{
    /// <summary>The part with a stock point's new cells. It may be new at a site that is described, or that the part is at already.</summary>
    /// <param name="groups">Those that the change names.</param>
    public static PartNode Apply(PartNode part, RowChange change, IReadOnlyList<GroupLink> groups, Edit edit)
    {
        var named = change.Values["site"]!;
        var site = part.Inputs.PlaceOf(named)?.Site?.Id
            ?? part.Sites.SelectMany(one => new[] { one.Id, one.Depot }).FirstOrDefault(id => Ids.Same(id, named));
        if (site is null)
        {
            edit.Refuse(Unknown(named));
            return part;
        }

        var cells = CurrentPolicy.Replacing(Tables.StockPoints, [.. change.Cells.Where(cell => !cell.Column.IsKey)]);
        var row = edit.Write(
            Tables.StockPoints,
            part.AtSites.PointAt(site) ?? new() { Sku = part.Part.Sku, Site = site },
            $"At {site},",
            cells
        );
        return part with { AtSites = part.AtSites.With(row).Knowing(groups) };
    }

    /// <summary>A slip in a site's name must not make a new depot.</summary>
    public static string Unknown(string site) => $"The part is not at {site}, and the catalog has no such site: import it first";

    /// <summary>
    /// The amounts in a part's own row are those of its home. Where that has a row of its own they are written there, or they would not count.
    /// </summary>
    /// <returns>The part with those, and the cells that are left for its own row.</returns>
    public static (PartNode Part, IReadOnlyList<(Column Column, object? Cell)> Cells) AtHome(PartNode part, Edit edit)
    {
        var amounts = edit.Cells.Where(cell => StockPoint.Amounts.Contains(cell.Column.Name)).ToList();
        if (amounts.Count == 0 || part.AtSites.Points.Count == 0)
        {
            return (part, edit.Cells);
        }

        var home = part.Inputs.PlaceOf(null);
        if (home is null)
        {
            edit.Refuse($"It has several depots, so its {amounts[0].Column.Label()} needs a site: send {EventTypes.StockPointChanged}");
        }

        if (part.AtSites.PointAt(home?.Site?.Id) is not { } point)
        {
            return (part, edit.Cells);
        }

        var cells = CurrentPolicy.Replacing(
            Tables.StockPoints,
            amounts.ConvertAll(cell => (Tables.StockPoints[cell.Column.Name], cell.Cell))
        );
        var row = edit.Write(Tables.StockPoints, point, $"At {point.Site},", cells);
        return (part with { AtSites = part.AtSites.With(row) }, [.. edit.Cells.Except(amounts)]);
    }
}
