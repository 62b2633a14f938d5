using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Batch;

/// <summary>A part's inputs, with the rows that only its node keeps.</summary>
/// <param name="Present">Its choice in the plan in force.</param>
internal sealed record PartRows(
    PartInputs Inputs,
    DemandHistory? Demand,
    IReadOnlyList<OutlookYear> Outlook,
    string? Successor,
    Choice? Present
)
{
    /// <summary>Its histories that name a site.</summary>
    public IReadOnlyList<DemandHistory> SiteHistory { get; init; } = [];

    internal string Sku => Inputs.Part.Sku;
}

/// <param name="Multipliers">Those of the plan in force, if it has the LRU.</param>
internal sealed record LruRows(
    Lru Lru,
    IReadOnlyList<RepairLine> Repairs,
    IReadOnlyList<Supersession> Supersessions,
    double[]? Multipliers
);

/// <summary>All that is needed to solve one block and to make its nodes. Parts, LRUs and machines stand in the order of their ids.</summary>
internal sealed record BlockRows(IReadOnlyList<PartRows> Parts, IReadOnlyList<LruRows> Lrus, IReadOnlyList<Machine> Machines)
{
    public IReadOnlyList<ServiceGroup> Groups { get; init; } = [];

    /// <summary>For each of those, in the plan in force.</summary>
    public IReadOnlyList<PresentGroup?> PresentGroups { get; init; } = [];

    /// <inheritdoc cref="FleetModel.Effort"/>
    public double Effort { get; init; }

    internal bool IsOnePart => Lrus.Count + Machines.Count + Groups.Count == 0;

    /// <summary>Without those of its groups, whose nodes the job makes from all blocks.</summary>
    internal IEnumerable<Address> Addresses =>
        Parts
            .Select(part => Address.Part(part.Sku))
            .Concat(Lrus.Select(lru => Address.Lru(lru.Lru.Id)))
            .Concat(Machines.Select(machine => Address.Machine(machine.Id)));

    public static IEnumerable<BlockRows> AllOf(Catalog catalog, PresentPlan present, DateOnly today)
    {
        var (chains, history) = (Supersession.AllOf(catalog.Parts), catalog.History.ToLookup(one => one.Sku, Ids.Comparer));
        var outlook = catalog.Outlook.ToLookup(year => year.Sku, Ids.Comparer);
        var repairs = catalog.Repairs.ToLookup(line => line.Lru, Ids.Comparer);
        PartRows OfPart(PartInputs part)
        {
            var sku = part.Part.Sku;
            return new(
                part,
                history[sku].FirstOrDefault(one => one.Site is null),
                [.. outlook[sku]],
                chains.GetValueOrDefault(sku)?.Successor,
                present.Choices.GetValueOrDefault(sku)
            )
            {
                SiteHistory = [.. history[sku].Where(one => one.Site is not null)],
            };
        }

        LruRows OfLru(Lru lru) =>
            new(
                lru,
                [.. repairs[lru.Id]],
                [.. repairs[lru.Id].Select(line => chains.GetValueOrDefault(line.Sku)).OfType<Supersession>().Distinct()],
                present.Multipliers.GetValueOrDefault(lru.Id)
            );
        return FleetModel
            .From(catalog, today)
            .Blocks()
            .Select(block => new BlockRows(
                [.. block.Parts.Select(OfPart).OrderBy(part => part.Sku, Ids.Comparer)],
                [.. block.Lrus.Select(model => OfLru(model.Lru)).OrderBy(lru => lru.Lru.Id, Ids.Comparer)],
                [.. block.Machines.OrderBy(machine => machine.Id, Ids.Comparer)]
            )
            {
                Groups = block.Groups,
                PresentGroups = [.. block.Groups.Select(group => present.Groups.GetValueOrDefault(group.Id))],
                Effort = block.Effort,
            });
    }

    /// <summary>The block as the solver takes it, which is without its parts.</summary>
    public FleetModel ForSolver() =>
        new([], [.. Lrus.Select(lru => LruModel.Of(lru.Lru, lru.Repairs, lru.Supersessions))], Machines)
        {
            Groups = Groups,
            Effort = Effort,
            Present = new(
                Parts.Where(part => part.Present is not null).ToDictionary(part => part.Sku, part => part.Present!, Ids.Comparer),
                Lrus.Where(lru => lru.Multipliers is not null).ToDictionary(lru => lru.Lru.Id, lru => lru.Multipliers!, Ids.Comparer)
            )
            {
                Groups = Groups
                    .Zip(PresentGroups)
                    .Where(group => group.Second is not null)
                    .ToDictionary(group => group.First.Id, group => group.Second!, Ids.Comparer),
            },
        };
}
