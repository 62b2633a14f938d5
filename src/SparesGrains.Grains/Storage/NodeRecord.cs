using System.Text.Json.Nodes;
using Orleans.Storage;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Storage;

/// <summary>
/// One node in the store. Its record holds all of it, or leaves most of its <see cref="NodeLinks"/> to a base: a copy of an earlier whole
/// record. Every change is a conditional write of the record. A base is replaced only by a later one, and only while the record is
/// whole, so a stale activation cannot take it from under the record. After a write that throws, read again.
/// </summary>
internal sealed class NodeRecord(StateStore store, ExchangeRateSets rates, string kind, string key)
{
    /// <summary>With fewer, a base saves less than its second read costs.</summary>
    private const int FewestLinks = 8;

    /// <summary>A new base costs two whole writes, and each changed link is written again with every change until then.</summary>
    private const double MostChangedLinksPerRoot = 2;

    private readonly Slot<StoredNode> record = store.Slot<StoredNode, JsonObject>(kind, key, Format1Nodes.Migrate);
    private StoredBase? onBase;

    public Node? Node { get; private set; }

    public async Task ReadAsync()
    {
        var stored = await record.ReadAsync();
        onBase = stored?.Base;
        if (onBase is not null)
        {
            stored =
                await BaseSlot<StoredNode>().ReadAsync() is { } itsBase && itsBase.Version == onBase.Version
                    ? NodeLinks.Completed(stored!, itsBase)
                    : throw new OrleansException($"The base of {kind} {key} is not the one that its record names.");
        }

        if (stored is StoredPart { RateSet: { } set } part)
        {
            stored = part with { ExchangeRates = await rates.ReadAsync(set) };
        }

        Node = stored is null ? null : NodeMapper.ToWorking(stored);
    }

    public async Task WriteAsync(Node next)
    {
        var count = NodeLinks.Of(next).Count;
        var places = count >= FewestLinks && Node is not null ? NodeLinks.Changed(Node, next)?.Union(onBase?.Places ?? []).ToArray() : null;
        var nextBase = places?.Length <= Math.Min(count / 2, MostChangedLinksPerRoot * Math.Sqrt(count)) ? new StoredBase(onBase?.Version ?? await WriteBaseAsync(Node!), places) : null;
        await record.WriteAsync(await ToStoredAsync(nextBase is null ? next : NodeLinks.Only(next, nextBase.Places)) with { Base = nextBase });
        (Node, onBase) = (next, nextBase);
    }

    public async Task DeleteAsync()
    {
        // The base is read first, so that this cannot delete that of a node which has since taken the id.
        var itsBase = BaseSlot<AnyRecord>();
        await itsBase.ReadAsync();
        await record.DeleteAsync();
        await itsBase.DeleteAsync();
        (Node, onBase) = (null, null);
    }

    private async Task<long> WriteBaseAsync(Node whole)
    {
        var slot = BaseSlot<StoredNode>();
        var stored = (await slot.ReadAsync())?.Version;
        if (stored > whole.Version)
        {
            throw new InconsistentStateException($"Another activation has written to {kind} {key}.");
        }

        await (stored == whole.Version ? Task.CompletedTask : slot.WriteAsync(await ToStoredAsync(whole)));
        return whole.Version;
    }

    private async ValueTask<StoredNode> ToStoredAsync(Node node) =>
        node is PartNode { ExchangeRates: [_, ..] all } part
            ? (StoredPart)NodeMapper.ToStored(part with { ExchangeRates = [] }) with { RateSet = await rates.StoreAsync(all) }
            : NodeMapper.ToStored(node);

    private Slot<T> BaseSlot<T>()
        where T : class => store.Slot<T>($"{kind}-base", key);
}
