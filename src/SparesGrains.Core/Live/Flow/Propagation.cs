using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Machines;

namespace SparesGrains.Core.Live.Flow;

/// <summary>Where the nodes are: in grains, or in copies. Answers keep the order of the questions.</summary>
internal interface INodes
{
    Task<Node?[]> ReadAsync(IReadOnlyList<Address> addresses, CancellationToken cancellation);

    /// <summary>Returns once the nodes' new states are kept. No two deliveries are for the same node.</summary>
    Task<Reaction[]> DeliverAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation);
}

/// <summary>Carries notices from node to node, wave by wave, until none is left. A node gets one call a wave.</summary>
/// <param name="resendFrom">See <see cref="Delivery.ResendFrom"/>.</param>
internal sealed class Propagation(INodes nodes, int driver, long batch, long? resendFrom = null)
{
    private readonly HashSet<Address> visited = [];

    /// <summary>See <see cref="Delivery.Round"/>.</summary>
    public int Round { get; init; }

    /// <summary>Asked before each wave after the first. Whoever says yes must have a job plan the fleet again.</summary>
    public Func<Task<bool>>? MayStop { get; init; }

    /// <summary>Whether notices were dropped for that.</summary>
    public bool HasStopped { get; private set; }

    /// <summary>By <see cref="ChangeEvent.Key"/>.</summary>
    public Dictionary<string, EventResult> Results { get; } = [];

    /// <summary>The last row of each node that changed. The steps in between are not shown.</summary>
    public Dictionary<Address, RowUpdate> Rows { get; } = [];

    /// <summary>What the nodes could not settle among themselves. The caller hands these to the solver.</summary>
    public Dictionary<Address, ReplanRequest> Requests { get; } = [];

    public async Task RunAsync(IReadOnlyList<ChangeEvent> events, CancellationToken cancellation) =>
        await CarryAsync(await ApplyAsync(events, cancellation), cancellation);

    /// <summary>Has each event's own node apply it, and gives their notices for <see cref="CarryAsync"/>.</summary>
    public async Task<List<Notice>> ApplyAsync(IReadOnlyList<ChangeEvent> events, CancellationToken cancellation)
    {
        // A part knows only its own machines and its own group, so an event that names another comes with it.
        var read = await nodes.ReadAsync([.. events.SelectMany(NamedBy).Distinct()], cancellation);
        var known = read.OfType<Node>().ToDictionary(node => node.Address);
        EventNotice NoticeOf(ChangeEvent one)
        {
            var named = NamedBy(one).Select(known.GetValueOrDefault).ToList();
            return new(one, named.OfType<MachineNode>().FirstOrDefault()?.LinkFor(one.Change.Subject))
            {
                Groups = [.. named.OfType<GroupNode>().Select(group => group.Link)],
            };
        }

        return await WaveAsync([.. events.Select(NoticeOf)], 0, cancellation, bringsEvents: true);
    }

    /// <param name="second">Further notices, which travel with the answers to the first.</param>
    public async Task RunAsync(IReadOnlyList<Notice> first, IReadOnlyList<Notice> second, CancellationToken cancellation) =>
        await CarryAsync([.. await WaveAsync(first, 0, cancellation), .. second], cancellation);

    /// <summary>The waves after the first.</summary>
    public async Task CarryAsync(List<Notice> notices, CancellationToken cancellation)
    {
        for (var wave = 1; notices.Count > 0; wave++)
        {
            if (MayStop is not null && await MayStop())
            {
                HasStopped = true;
                Requests.Clear();
                return;
            }

            notices = await WaveAsync(notices, wave, cancellation);
        }
    }

    private static Address[] NamedBy(ChangeEvent one) =>
        one.Change.Type switch
        {
            EventTypes.BuildChanged => [Address.Machine(one.Change.Values["machine"]!)],
            EventTypes.PartChanged or EventTypes.StockPointChanged when one.Change.Values.TryGetValue("service_group", out var group) =>
            [
                .. new[] { group, GroupDirectory.Fleet }.OfType<string>().Select(Address.Group).Distinct(),
            ],
            _ => [],
        };

    /// <summary>Gives the notices of the next wave.</summary>
    private async Task<List<Notice>> WaveAsync(
        IReadOnlyList<Notice> notices,
        int wave,
        CancellationToken cancellation,
        bool bringsEvents = false
    )
    {
        var deliveries = notices
            .GroupBy(notice => notice.To)
            .Select(node => new Delivery(
                node.Key,
                [.. node],
                driver,
                batch,
                wave,
                resendFrom is not null && visited.Add(node.Key) ? resendFrom : null
            )
            {
                Round = Round,
                BringsEvents = bringsEvents,
            });
        var reactions = await nodes.DeliverAsync([.. deliveries], cancellation);
        foreach (var reaction in reactions)
        {
            foreach (var result in reaction.Results)
            {
                Results[result.Key] = result;
            }

            if (reaction.Row is { } row)
            {
                Rows[row.Of] = row;
            }

            if (reaction.Request is { } request)
            {
                Requests.TryAdd(request.Of, request);
            }
        }

        return [.. reactions.SelectMany(reaction => reaction.Notices)];
    }
}
