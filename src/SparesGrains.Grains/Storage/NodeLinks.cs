using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Storage;

/// <summary>
/// The long list of a node: an LRU's parts, a machine's applicants, a part's LRUs. One change touches few of them, so a record may hold
/// only those, and leave the others to a base.
/// </summary>
internal static class NodeLinks
{
    public static IReadOnlyList<object> Of(Node node) =>
        node switch
        {
            LruNode lru => lru.Members,
            MachineNode machine => machine.Applicants,
            PartNode part => part.Lrus,
            _ => [],
        };

    /// <summary>The places whose links are new. Null where more has changed than a record with a base can say.</summary>
    public static IEnumerable<int>? Changed(Node before, Node after)
    {
        var (old, links) = (Of(before), Of(after));
        return old.Count == links.Count && ReferenceEquals((before as LruNode)?.Repairs, (after as LruNode)?.Repairs)
            ? Enumerable.Range(0, links.Count).Where(place => !ReferenceEquals(old[place], links[place]))
            : null;
    }

    /// <summary>With only the links at these places, and without an LRU's repairs.</summary>
    public static Node Only(Node node, int[] places)
    {
        T[] Some<T>(IReadOnlyList<T> links) => Array.ConvertAll(places, place => links[place]);
        return node switch
        {
            LruNode lru => lru with { Members = Some(lru.Members), Repairs = [] },
            MachineNode machine => machine with { Applicants = Some(machine.Applicants) },
            _ => (PartNode)node with { Lrus = Some(((PartNode)node).Lrus) },
        };
    }

    /// <summary>Puts back what <see cref="Only"/> left out.</summary>
    public static StoredNode Completed(StoredNode record, StoredNode itsBase)
    {
        T[] All<T>(IReadOnlyList<T> changed, IReadOnlyList<T> old)
        {
            T[] links = [.. old];
            foreach (var (place, link) in record.Base!.Places.Zip(changed))
            {
                links[place] = link;
            }

            return links;
        }

        return (record, itsBase) switch
        {
            (StoredLru lru, StoredLru old) => lru with { Members = All(lru.Members, old.Members), Repairs = old.Repairs },
            (StoredMachine machine, StoredMachine old) => machine with { Applicants = All(machine.Applicants, old.Applicants) },
            _ => (StoredPart)record with { Lrus = All(((StoredPart)record).Lrus, ((StoredPart)itsBase).Lrus) },
        };
    }
}
