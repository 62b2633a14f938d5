using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;

namespace SparesGrains.Grains.Feed;

/// <summary>
/// Tells when an inbox has so many events that one job is cheaper than carrying each from node to node. An inbox and a view each hold a
/// sixteenth of the whole, so one of each stands for the fleet.
/// </summary>
internal sealed class Backlog(FeedSettings settings, TimeProvider clock)
{
    /// <summary>
    /// A job costs about as much as small changes to an eighth of the parts. Large changes cost ten times that, since each LRU weighs its
    /// parts again for every one.
    /// </summary>
    private const int PartsForEachEvent = 8;

    /// <summary>A price list comes in pieces, each sent once the last is stored. A piece within this time belongs to the same backlog.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(2);

    private long lastEvent;
    private DateTimeOffset lastSeen;

    private int Smallest => settings.SmallestBacklog / Shards.Count;

    public bool GoesOn(InboxState inbox)
    {
        lastSeen = lastEvent > 0 && inbox.Pending.Values.Any(one => one.Number <= lastEvent) ? clock.GetUtcNow() : lastSeen;
        return clock.GetUtcNow() - lastSeen < Linger;
    }

    /// <summary>Takes in the events that have just come, unless they are the trickle of an ordinary feed.</summary>
    public void Extend(InboxState inbox) => lastEvent = inbox.Pending.Count > Smallest / 4 && GoesOn(inbox) ? inbox.Queued : lastEvent;

    public async Task<bool> HoldsAsync(PendingEvent one, InboxState inbox, IViewGrain view)
    {
        if (one.Number > lastEvent && inbox.Pending.Count >= Smallest)
        {
            var least = Math.Min((await view.Totals()).Parts / PartsForEachEvent, settings.InboxLimit / Shards.Count / 2);
            lastEvent = inbox.Pending.Count >= least ? inbox.Queued : lastEvent;
        }

        return one.Number <= lastEvent && GoesOn(inbox);
    }
}
