using System.Text.Json.Nodes;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Storage;

/// <summary>
/// One node in the store. A node with many <see cref="NodeLinks"/> has a base beside its record: the whole node as it once was. The record
/// then holds only the links that have changed since. A base has a key of its own and never changes, so the record's conditional write
/// alone decides what is stored. After a write that throws, read again. Such a write may leave a base behind that nothing names.
/// </summary>
internal sealed class NodeRecord(StateStore store, SharedTables shared, string kind, string key)
{
    /// <summary>With fewer, a base saves less than its second read costs.</summary>
    private const int FewestLinks = 8;

    private readonly Slot<StoredNode> record = store.Slot<StoredNode, JsonObject>(kind, key, Format1Nodes.Migrate);
    private Base? onBase;

    public Node? Node { get; private set; }

    public async Task ReadAsync()
    {
        var stored = await record.ReadAsync();
        if (stored?.Base is { } named)
        {
            onBase = new(named, BaseSlot(named.Id));
            stored = NodeLinks.Completed(
                stored,
                await onBase.Slot.ReadAsync() ?? throw new OrleansException($"The base of {kind} {key} is gone.")
            );
        }

        if (stored is StoredPart { RateSet: { } set } part)
        {
            stored = part with { ExchangeRates = await shared.Rates.ReadAsync(set) };
        }

        var sites = stored is StoredPart { SiteSet: { } siteSet } ? await shared.Sites.ReadAsync(siteSet) : null;
        Node = stored is null ? null : NodeMapper.ToWorking(stored, sites);
    }

    /// <param name="next">Null deletes the node.</param>
    public async Task WriteAsync(Node? next)
    {
        var (old, nextBase) = (
            onBase,
            next is not null && NodeLinks.Of(next).Count >= FewestLinks ? KeptBase(next) ?? await WriteBaseAsync(next) : null
        );
        if (next is null)
        {
            await record.DeleteAsync();
        }
        else
        {
            var stored = await ToStoredAsync(nextBase is null ? next : NodeLinks.Only(next, nextBase.Named.Places));
            await record.WriteAsync(stored with { Base = nextBase?.Named });
        }

        (Node, onBase) = (next, nextBase);
        await (old is null || old.Slot == nextBase?.Slot ? Task.CompletedTask : old.Slot.DeleteAsync());
    }

    /// <summary>
    /// Null when a new one is due. With a new base after k changed links out of n, a change costs about k / 2 + n / k links, which is least
    /// at the root of 2n.
    /// </summary>
    private Base? KeptBase(Node next) =>
        onBase is not null
        && NodeLinks.Changed(Node!, next)?.Union(onBase.Named.Places).ToArray() is { } places
        && places.Length <= Math.Sqrt(2.0 * NodeLinks.Of(next).Count)
            ? onBase with
            {
                Named = onBase.Named with { Places = places },
            }
            : null;

    private async Task<Base> WriteBaseAsync(Node whole)
    {
        var id = Guid.NewGuid();
        var slot = BaseSlot(id);
        await slot.WriteAsync(await ToStoredAsync(whole));
        return new(new(id, []), slot);
    }

    private async ValueTask<StoredNode> ToStoredAsync(Node node) =>
        node is PartNode part && part.ExchangeRates.Count + part.Sites.Count > 0
            ? (StoredPart)NodeMapper.ToStored(part with { ExchangeRates = [] }) with
            {
                RateSet = part.ExchangeRates.Count == 0 ? null : await shared.Rates.StoreAsync(part.ExchangeRates),
                SiteSet = part.Sites.Count == 0 ? null : await shared.Sites.StoreAsync(part.Sites),
            }
            : NodeMapper.ToStored(node);

    private Slot<StoredNode> BaseSlot(Guid id) => store.Slot<StoredNode>("base", $"{key}-{id:N}");

    private sealed record Base(StoredBase Named, Slot<StoredNode> Slot);
}
