using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Replans;

/// <summary>Some live nodes as a fleet for the solver: at their present plan, and at the prices of what lies outside them.</summary>
internal static class FleetPiece
{
    /// <summary>What a part has heard of an LRU or a machine may be behind, so those inside speak for themselves.</summary>
    /// <param name="binding">Given what lies outside asks of a part, what the part must keep to.</param>
    /// <param name="group">The service group whose target is to be met. Any other only charges its multiplier.</param>
    public static FleetModel Of(
        List<PartNode> parts,
        List<LruNode> lrus,
        List<MachineNode> machines,
        Func<PartNode, ShadowPrices, ShadowPrices> binding,
        ServiceGroup? group = null
    )
    {
        LruModel[] models = [.. lrus.Select(lru => lru.Model)];
        var uses = models.SelectMany(model => model.Uses).ToLookup(line => line.Sku, line => line.Use, Ids.Comparer);
        var (lruIds, byId) = (
            lrus.Select(lru => lru.Lru.Id).ToHashSet(Ids.Comparer),
            machines.ToDictionary(one => one.Machine.Id, one => one.Machine, Ids.Comparer)
        );
        var (inputs, outside) = (new List<PartInputs>(), new Dictionary<string, ShadowPrices>(Ids.Comparer));
        foreach (var part in parts)
        {
            var outerLrus = part.Lrus.Where(link => !lruIds.Contains(link.Lru)).ToList();
            var outerMachines = part.Machines.Where(link => !byId.ContainsKey(link.Machine.Id)).ToList();
            var outerGroups = part.GroupPrices(except: group);
            inputs.Add(
                part.Inputs with
                {
                    Uses = [.. outerLrus.SelectMany(link => link.Uses).Concat(uses[part.Part.Sku]).OrderBy(use => use.Lru, Ids.Comparer)],
                    Machines = [.. part.Machines.Select(link => byId.GetValueOrDefault(link.Machine.Id, link.Machine))],
                }
            );
            if (outerLrus.Count + outerMachines.Count + outerGroups.Length > 0)
            {
                outside[part.Part.Sku] = binding(part, PartNode.PricesOf(outerLrus, outerMachines, outerGroups).AsAssigned());
            }
        }

        return new(inputs, models, [.. machines.Select(machine => machine.Machine)])
        {
            Groups = group is null ? [] : [group],
            Present = FleetInputs.Of(new(), [.. parts, .. lrus, .. machines]).Plan() with { Outside = outside },
        };
    }
}
