using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Core.Live.Parts;

/// <param name="Version">The superseded part's, when it said so.</param>
internal sealed record PredecessorLink(Predecessor Predecessor, long Version);

/// <summary>A superseded part tells its successor of its demand and its stock.</summary>
internal sealed record PredecessorNews(Address To, Cause Cause, long Version, Predecessor Old) : Consequence(To, Cause);

/// <summary>Keeps a successor up to date with the parts that it has taken over from.</summary>
internal static class Predecessors
{
    /// <param name="known">The part as its successor knew it. Null tells it everything.</param>
    public static void Tell(PartNode part, PartNode? known, Turn turn)
    {
        if (
            part.Successor is { } successor
            && (part.Part != known?.Part || !ReferenceEquals(part.Demand, known.Demand) || !ReferenceEquals(part.AtSites, known.AtSites))
        )
        {
            var old = new Predecessor(part.Part, 1, part.Demand) { StockPoints = part.AtSites.Points, SiteHistory = part.AtSites.History };
            turn.Notices.Add(new PredecessorNews(Address.Part(successor), part.Cause, part.Version, old));
        }
    }

    public static PartNode Hear(PartNode part, IReadOnlyList<Notice> notices, Turn turn)
    {
        foreach (var news in notices.OfType<PredecessorNews>())
        {
            if (Find(part, news.Old.Part.Sku) is { } known && known.Version < news.Version)
            {
                var link = new PredecessorLink(news.Old, news.Version);
                part = new PartReplanner(With(part, [link]), turn).Reconsider(part, news.Cause, news.Old.Part.Sku);
            }
        }

        return part;
    }

    /// <summary>The part with newer links in the place of those that it has, and fitted again.</summary>
    public static PartNode With(PartNode part, IReadOnlyList<PredecessorLink> newer)
    {
        PredecessorLink Newest(PredecessorLink link) =>
            newer.FirstOrDefault(one => Ids.Same(one.Predecessor.Part.Sku, link.Predecessor.Part.Sku)) is { } news
                ? news with
                {
                    Predecessor = news.Predecessor with { Ratio = link.Predecessor.Ratio },
                }
                : link;
        return newer.Count == 0 ? part : DemandRecording.Refitted(part with { Predecessors = [.. part.Predecessors.Select(Newest)] }, part);
    }

    private static PredecessorLink? Find(PartNode part, string sku) =>
        part.Predecessors.FirstOrDefault(link => Ids.Same(link.Predecessor.Part.Sku, sku));
}
