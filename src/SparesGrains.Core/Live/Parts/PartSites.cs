using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Groups;

namespace SparesGrains.Core.Live.Parts;

/// <summary>What a live part holds of named sites.</summary>
/// <param name="Groups">Those in force for its stock points.</param>
internal sealed record PartSites(
    IReadOnlyList<StockPoint> Points,
    IReadOnlyList<DemandHistory> History,
    IReadOnlyList<SiteFit> Fits,
    IReadOnlyList<GroupLink> Groups
)
{
    public static PartSites None { get; } = new([], [], [], []);

    public StockPoint? PointAt(string? site) => Points.FirstOrDefault(point => Ids.Same(point.Site, site));

    public PartSites With(StockPoint point) => this with { Points = Replacing(Points, point, one => one.Site) };

    public PartSites With(DemandHistory history) => this with { History = Replacing(History, history, one => one.Site) };

    public PartSites With(SiteFit fit) => this with { Fits = Replacing(Fits, fit, one => one.Site) };

    /// <summary>With these groups too, in the place of what it knew of them.</summary>
    public PartSites Knowing(IEnumerable<GroupLink> groups) =>
        this with
        {
            Groups = groups.Aggregate(Groups, (all, link) => Replacing(all, link, one => one.Group.Id)),
        };

    /// <summary>A job's, with the rows that events have changed meanwhile, and the groups that those may name.</summary>
    public PartSites Handing(PartSites handed, IReadOnlyList<StockPoint> points) =>
        points == handed.Points ? handed : (handed with { Points = points, Groups = Groups }).Knowing(handed.Groups);

    private static T[] Replacing<T>(IReadOnlyList<T> all, T item, Func<T, string?> idOf) =>
        all.Any(one => Ids.Same(idOf(one), idOf(item)))
            ? [.. all.Select(one => Ids.Same(idOf(one), idOf(item)) ? item : one)]
            : [.. all, item];
}
