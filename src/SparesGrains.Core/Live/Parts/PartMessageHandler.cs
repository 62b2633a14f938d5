using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Replans;

namespace SparesGrains.Core.Live.Parts;

/// <summary>A part takes in what its LRUs, its machines, its group and the solver say, unless it has heard later news from them.</summary>
internal sealed class PartMessageHandler
{
    private readonly PartNode part;
    private readonly Dictionary<string, LruLink> lrus;
    private readonly Dictionary<string, MachineLink> machines;
    private readonly List<LruOrder> orders;
    private readonly List<MachineNews> news;
    private readonly SolvedChoice? solved;

    private PartMessageHandler(PartNode part, IReadOnlyList<Notice> notices)
    {
        this.part = part;
        lrus = part.Lrus.ToDictionary(link => link.Lru, Ids.Comparer);
        machines = part.Machines.ToDictionary(link => link.Machine.Id, Ids.Comparer);

        // A neighbour that the part does not know counts only if a job that has yet to reach the part has made it one.
        var stranger = Node.FirstVersionOf(part.Epoch + 1);
        bool IsNew(MachineNews one) =>
            one.Link is null
                ? machines.ContainsKey(one.Machine)
                : one.Link.Version > (machines.GetValueOrDefault(one.Machine)?.Version ?? stranger);
        orders =
        [
            .. notices
                .OfType<LruOrder>()
                .Where(order => order.Link.Version > (lrus.GetValueOrDefault(order.Link.Lru)?.Version ?? stranger)),
        ];
        news = [.. notices.OfType<MachineNews>().Where(IsNew)];
        solved = notices.OfType<SolvedChoice>().FirstOrDefault(one => one.Read.IsOf(part));
    }

    public static PartNode Handle(PartNode part, IReadOnlyList<Notice> notices, Turn turn)
    {
        // The solver sends a new choice with the multiplier where it wants one.
        foreach (
            var news in notices
                .OfType<GroupNews>()
                .Where(one => one.Epoch == part.Epoch && part.IsIn(one.Link.Group))
                .DistinctBy(one => one.Link.Group)
                .ToList()
        )
        {
            var priced = part.Priced(news.Link) with { Forgone = null };
            part = part.Machines.Count == 0 ? priced : new PartReplanner(priced, turn).Keep(news.Cause, news.Link.Group.Id);
        }

        return notices.Any(notice => notice is LruOrder or MachineNews or SolvedChoice)
            ? new PartMessageHandler(part, notices).Answer(turn)
            : part;
    }

    private PartNode Answer(Turn turn)
    {
        var isMovedBySolver = solved is not null && solved.Choice != part.Choice;
        if (orders.Count + news.Count == 0 && !isMovedBySolver)
        {
            return part;
        }

        var gone = news.Where(one => one.Link is null).Select(one => one.Machine).ToHashSet(Ids.Comparer);
        var next = Without(part.Linked(orders.Select(order => order.Link), news.Select(one => one.Link).OfType<MachineLink>()), gone);
        var newDemand = orders.Find(order => lrus.GetValueOrDefault(order.Link.Lru)?.Uses.SequenceEqual(order.Link.Uses) != true);
        var pick = orders.Find(order => order.Pick is not null);
        if (news.Count == 0 && !isMovedBySolver && newDemand is null && pick is null && ShowsNothingOfPrices())
        {
            return next with { Forgone = null };
        }

        if (solved is not null)
        {
            return new PartReplanner(next, turn).Take(solved.Choice, part, solved.Cause, solved.Via);
        }

        if (newDemand is not null)
        {
            return new PartReplanner(next, turn).Reconsider(part, newDemand.Cause, newDemand.Link.Lru);
        }

        var newPlace = news.Find(IsNewPlace);
        var replanner = new PartReplanner(next, turn) { HasOnlyNewQueues = orders.Count == 0 && newPlace is null };
        if (pick is not null && newPlace is null)
        {
            return replanner.Obey(
                pick.Pick,
                part.MayBreakCaps(turn) ? orders.Select(order => order.Link) : next.Lrus,
                pick.Cause,
                pick.Link.Lru
            );
        }

        if ((newPlace ?? news.Find(one => one.Link!.Carries)) is { } own)
        {
            return replanner.Reconsider(part, own.Cause, own.Link?.Machine.Id ?? own.Machine);
        }

        return orders is [var order, ..]
            ? replanner.Keep(order.Cause, order.Link.Lru) with
            {
                Forgone = null,
            }
            : replanner.Keep(news[0].Cause, news[0].Machine);
    }

    /// <summary>Whether it has been admitted or turned away, or the machine itself has changed.</summary>
    private bool IsNewPlace(MachineNews one)
    {
        var known = machines.GetValueOrDefault(one.Machine);
        return one.Link is null || known?.Carries != one.Link.Carries || known.Machine != one.Link.Machine;
    }

    /// <summary>Bids and recommendations depend on the prices. A part with neither only has to note them.</summary>
    private bool ShowsNothingOfPrices() =>
        part is { Machines: [], Recommendation: null, Plan.Current: null }
        && orders.TrueForAll(order => order.Link.IsKeptBy(part.Service!));

    private static PartNode Without(PartNode part, HashSet<string> machines) =>
        machines.Count == 0
            ? part
            : part with
            {
                Builds = [.. part.Builds.Where(build => !machines.Contains(build.Machine))],
                Machines = [.. part.Machines.Where(link => !machines.Contains(link.Machine.Id))],
            };
}
