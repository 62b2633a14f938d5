using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Batch;

/// <summary>What a job reads of a node: its rows of the catalog, and the decision to start from.</summary>
/// <param name="Revision">Of its ledger.</param>
internal sealed record NodeInputs(Address Of, int Revision, Catalog Rows)
{
    private static readonly Settings NoSettings = new();

    /// <summary>A part's.</summary>
    public Choice? Choice { get; init; }

    public double AnnualCost { get; init; }

    /// <summary>The last day for which an event has recorded demand for a part.</summary>
    public DateOnly? LatestDemand { get; init; }

    /// <summary>An LRU's or a group's.</summary>
    public double[] Multipliers { get; init; } = [];

    /// <inheritdoc cref="Edits.Ledger.Edited"/>
    public IReadOnlyDictionary<string, string?>? Edited { get; init; }

    public static NodeInputs From(Node node)
    {
        NodeInputs With(Catalog rows) =>
            new(node.Address, node.Ledger.Revision, rows) { Edited = node.Ledger.Edited.IsEmpty ? null : node.Ledger.Edited };
        return node switch
        {
            PartNode part => With(part.Rows.Catalog with { Settings = NoSettings }) with
            {
                Choice = part.Choice,
                AnnualCost = part.Plan.Plan?.AnnualCost ?? 0,
                LatestDemand = part.DemandEvents.Max(one => (DateOnly?)one.Date),
            },
            LruNode lru => With(new() { Lrus = [lru.Lru], Repairs = lru.Repairs }) with
            {
                Multipliers = [.. lru.Balances.Select(balance => balance.Multiplier)],
            },
            MachineNode machine => With(new() { Machines = [machine.Machine] }),
            _ => With(new()) with { Multipliers = [((GroupNode)node).Balance.Multiplier] },
        };
    }
}
