using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Sourcing;

/// <summary>
/// Sorts a part's inputs by stock point. What names no site belongs to its home: its only depot, or else the catalog's only depot, or else
/// an unnamed one. A catalog without sites has just that last.
/// </summary>
internal sealed class Placement
{
    private readonly PartInputs part;
    private readonly Dictionary<string, Site> named = new(Ids.Comparer);
    private readonly Site? home;
    private readonly bool isPrintedToday;

    private Placement(PartInputs part, IEnumerable<string> names)
    {
        this.part = part;
        foreach (var name in names)
        {
            Add(Add(name).Depot);
        }

        home = Only(named.Values) ?? Only(part.Sites);
        isPrintedToday = part.Part.IsAmQualified || part.StockPoints.Any(point => point.CurrentOption?.IsAm() == true);
    }

    /// <summary>Of a part that is at these sites. Null is an unnamed depot.</summary>
    public static Site? HomeOf(IEnumerable<string?> names, IReadOnlyList<Site> sites) =>
        new Placement(new(new() { Sku = "" }, default) { Sites = sites }, names.OfType<string>()).home;

    /// <summary>Depots first, and then by name.</summary>
    public static PartInputs[] Of(PartInputs part)
    {
        if (!NamesSites(part))
        {
            return [part];
        }

        var placement = new Placement(part, NamesIn(part));
        List<Site?> sites = [.. placement.named.Values];
        if (!sites.Contains(placement.home) && (sites.Count == 0 || placement.HasUnplaced))
        {
            sites.Add(placement.home);
        }

        return
        [
            .. sites
                .OrderBy(site => site?.SuppliedBy is not null)
                .ThenBy(site => site?.Id, Ids.Comparer)
                .Select(site => placement.At(site, sites.Count == 1 ? Need.OfGroup : Need.OfGroupAt(site?.Id))),
        ];
    }

    /// <summary>Whether there is demand, stock or a policy for its home.</summary>
    private bool HasUnplaced =>
        part.Part
            is { Demand.Value: > 0 }
                or { OnHand: > 0 }
                or { OnOrder: > 0 }
                or { Reserved: > 0 }
                or { MinStock: > 0 }
                or { CurrentReorderPoint: >= 0 }
        || part.Fitted.Streams.Count > 0
        || part.Uses.Any(use => use.Need.Site is null)
        || part.Orders.Any(order => order is { IsOpen: true, Site: null })
        || part.Predecessors.Any(old => old.Stock > 0 || old.Part.Demand?.Value > 0);

    private static bool NamesSites(PartInputs part) =>
        part.Site is null
        && part.GroupNeed == Need.OfGroup
        && (part.Sites.Count > 0 || NamesIn(part).Any() || part.Machines.Any(machine => machine.Site is not null));

    private static IEnumerable<string> NamesIn(PartInputs part)
    {
        if (part is { StockPoints: [], SiteFits: [], Uses: [], Orders: [], Predecessors: [] })
        {
            return [];
        }

        return part
            .StockPoints.Concat(part.Predecessors.SelectMany(old => old.StockPoints))
            .Select(string? (point) => point.Site)
            .Concat(part.SiteFits.Select(fit => fit.Site))
            .Concat(part.Uses.Select(use => use.Need.Site))
            .Concat(part.Orders.Where(order => order.IsOpen).Select(order => order.Site))
            .OfType<string>();
    }

    private static Site? Only(IEnumerable<Site> sites)
    {
        var depots = sites.Select(site => site.Depot).Distinct(Ids.Comparer).Take(2).ToList();
        return depots is [var only] ? sites.FirstOrDefault(site => Ids.Same(site.Id, only)) ?? new() { Id = only } : null;
    }

    /// <summary>A site that nothing describes is a depot.</summary>
    private Site Add(string name) =>
        named.TryGetValue(name, out var site)
            ? site
            : named[name] = part.Sites.FirstOrDefault(one => Ids.Same(one.Id, name)) ?? new() { Id = name };

    private PartInputs At(Site? site, Need groupNeed)
    {
        var isHome = Ids.Same(site?.Id, home?.Id);
        bool IsHere(string? name) => name is null ? isHome : Ids.Same(name, site?.Id);
        Part RowOf(Part row, IReadOnlyList<StockPoint> points) =>
            Placed(row, points.FirstOrDefault(point => IsHere(point.Site)), site, isHome);

        var (row, fitted) = (RowOf(part.Part, part.StockPoints), part.SiteFits.FirstOrDefault(fit => IsHere(fit.Site))?.Demand);
        Machine[] machines = [.. part.Machines.Where(machine => IsHere(machine.Site))];
        var placed = part with
        {
            Part = row,
            Site = site,
            GroupNeed = groupNeed,
            IsHome = isHome,
            Machines = machines,
            Builds = machines.Length == 0 ? [] : [.. part.Builds.Where(build => machines.Any(one => Ids.Same(one.Id, build.Machine)))],
            Uses = [.. part.Uses.Where(use => IsHere(use.Need.Site))],
            Orders = [.. part.Orders.Where(order => IsHere(order.Site))],
            Fitted =
                !isHome ? fitted ?? FittedDemand.None
                : fitted is null ? part.Fitted
                : fitted with { Streams = [.. fitted.Streams, .. part.Fitted.Streams] },
            Predecessors = [.. part.Predecessors.Select(old => new Predecessor(RowOf(old.Part, old.StockPoints), old.Ratio, null))],
            Group = GroupNamed(row.ServiceGroup) ?? (part.Settings.FleetFillRateTarget is null ? null : GroupNamed(GroupDirectory.Fleet)),
            Sites = [],
            StockPoints = [],
            SiteFits = [],
            SiteGroups = [],
        };

        // The part's targets are for those who use it. A depot that only supplies its sites has none but its own.
        return site is { SuppliedBy: null } && named.Count > 1 && placed is { Uses: [], Direct.Streams: [] }
            ? placed with
            {
                Part = RowOf(part.Part with { FillRateTarget = null, BackorderLimit = null }, part.StockPoints),
            }
            : placed;
    }

    private ServiceGroup? GroupNamed(string? id) =>
        id is null ? null
        : Ids.Same(part.Group?.Id, id) ? part.Group
        : part.SiteGroups.FirstOrDefault(group => Ids.Same(group.Id, id));

    /// <summary>The part's targets hold everywhere, and its amounts at home. A stock point's own cells come before both.</summary>
    private Part Placed(Part part, StockPoint? point, Site? site, bool isHome)
    {
        var own = isHome ? part : null;
        var levels = point is null or { CurrentReorderPoint: null, CurrentOrderQuantity: null, CurrentMax: null } ? own : null;
        var source =
            point is null or { CurrentOption: null, CurrentSource: null }
            && (isHome || (site?.SuppliedBy is null && part.CurrentOption?.UsesMachine() != true))
                ? part
                : null;
        return part with
        {
            Demand = point?.Demand ?? own?.Demand,
            OnHand = point?.OnHand ?? own?.OnHand,
            OnOrder = point?.OnOrder ?? own?.OnOrder,
            Reserved = point?.Reserved ?? own?.Reserved,
            MinStock = point?.MinStock ?? own?.MinStock,
            CurrentOption = point?.CurrentOption ?? source?.CurrentOption,
            CurrentSource = point?.CurrentSource ?? source?.CurrentSource,
            CurrentReorderPoint = point?.CurrentReorderPoint ?? levels?.CurrentReorderPoint,
            CurrentOrderQuantity = point?.CurrentOrderQuantity ?? levels?.CurrentOrderQuantity,
            CurrentMax = point?.CurrentMax ?? levels?.CurrentMax,
            DemandSize = point?.DemandSize ?? part.DemandSize,
            FillRateTarget = point?.FillRateTarget ?? part.FillRateTarget,
            BackorderLimit = point?.BackorderLimit ?? part.BackorderLimit,
            BackorderCost = point?.BackorderCost ?? part.BackorderCost,
            Pinned = point?.Pinned ?? part.Pinned,
            ServiceGroup = point?.ServiceGroup ?? part.ServiceGroup ?? site?.ServiceGroup,
            HoldingRate = part.HoldingRate ?? site?.HoldingRate,
            AmQualified = part.AmQualified ?? isPrintedToday,
        };
    }
}
