using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Grains.Feed;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Feed;

public sealed class UnmatchedListTests
{
    [Fact]
    public void A_full_list_drops_the_oldest_events_of_the_supplier_that_has_the_most()
    {
        var inbox = new InboxState();
        var template = Checked(
            Event(
                "offer.changed",
                new
                {
                    sku = "X",
                    supplier = "OEM",
                    price = 1,
                }
            )
        )[0];
        void Miss(string realm, int count)
        {
            ChangeEvent[] events =
            [
                .. Enumerable.Range(0, count).Select(number => template with { Id = $"{realm}{number}", Realm = realm }),
            ];
            inbox.Apply(new() { Arrived = [.. events.Select(one => new Arrival(one, null))] });
            inbox.Apply(new() { Settled = [.. events.Select(one => new EventResult(one.Key, EventOutcome.Unmatched, "No such part"))] });
        }

        Miss("careful", 3);
        Miss("careless", 9998);

        var restored = new InboxState();
        restored.Apply(inbox.Whole());
        Assert.Equal(
            [
                .. Enumerable.Range(0, 3).Select(number => $"careful{number}"),
                .. Enumerable.Range(1000, 8998).Select(number => $"careless{number}"),
            ],
            restored.Unmatched.Values.Select(record => record.Event.Id)
        );
    }
}
