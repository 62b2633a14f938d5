using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Batch;

/// <summary>Turns a solved block into nodes that agree with each other, so that none has anything to tell. They stay in the job's shares.</summary>
/// <param name="fleet">Its LRUs and machines in the order of their ids.</param>
/// <param name="lruRows">In that order too.</param>
internal sealed class BlockNodes(FleetModel fleet, IReadOnlyList<LruRows> lruRows, IJobShares shares, Cause cause, ParallelRunner runner)
{
    /// <summary>An LRU or a machine is some twenty times the size of a part.</summary>
    private const int NodesSentAtOnce = 25;

    public JobTotals Make(SolvedBlock block)
    {
        var settled = shares.Run([.. block.Skus.Index()], part => new SettlePart(
            Address.Part(part.Item),
            block.ChoiceOf(part.Index),
            block.PricesOf(part.Index)
        ));
        var lrus = Lrus(block, settled.ToDictionary(part => part.Service.Sku, Ids.Comparer));
        var machines = Array.ConvertAll(block.DescribeMachines(), machine => machine.Solution);
        var parts = Link(settled, lrus, machines, block.ShortageCosts);
        var applicants = parts.SelectMany(part => part.Applications).ToLookup(one => one.Key, one => one.Value, Ids.Comparer);
        Node[] owners =
        [
            .. lrus,
            .. runner.Select([.. fleet.Machines.Zip(machines)], one =>
                MachineNode.Of(one.First, one.Second.Queue, [.. applicants[one.First.Id]], cause)
            ),
        ];
        foreach (var some in owners.Chunk(NodesSentAtOnce))
        {
            shares.Run(some, node => new KeepNode(node));
        }

        var own = new JobTotals
        {
            UnmetTargets = owners.Count(node => node.MissesTarget),
            Outcomes = [block.Outcome],
            ShortageCosts = [.. block.ShortageCosts],
        };
        return JobTotals.Sum([.. parts.Select(part => part.Totals), own]);
    }

    private LruNode[] Lrus(SolvedBlock block, Dictionary<string, SettledPart> parts)
    {
        var common = fleet
            .Lrus.SelectMany(lru => lru.Uses.Select(use => use.Sku).Distinct(Ids.Comparer))
            .CountBy(sku => sku, Ids.Comparer)
            .Where(sku => sku.Value > Tuning.MostLrusOfOrdinaryPart)
            .Select(sku => sku.Key)
            .ToHashSet(Ids.Comparer);
        var plans = block.DescribeLrus(sku => parts[sku].Service, sku => parts[sku].ServiceToday);
        return runner.Select([.. fleet.Lrus.Zip(lruRows, plans)], one =>
        {
            var (model, rows, (plan, multipliers)) = one;
            var uses = model.Uses.ToLookup(line => line.Sku, line => line.Use, Ids.Comparer);
            var services = uses.Select(part => LruLink.Share(parts[part.Key].Service, [.. part])).ToList();
            var levels = LruServiceLevels.Held(model, plan, multipliers, services);
            Member MemberOf(PartService service) =>
                new(service, Version: 0, levels.PricesOf(service.Sku), Ordered: 0, common.Contains(service.Sku), KnowsOfMiss: !plan.Met)
                {
                    Today = parts[service.Sku].ServiceToday is { } today ? LruLink.Share(today, [.. uses[service.Sku]]) : null,
                };
            return new LruNode
            {
                Cause = cause,
                Lru = rows.Lru,
                Repairs = rows.Repairs,
                Supersessions = rows.Supersessions,
                Members = [.. services.Select(MemberOf)],
                Balances = levels.Balances,
                Plan = plan,
            };
        });
    }

    private LinkedPart[] Link(SettledPart[] parts, LruNode[] lrus, MachineSolution[] machines, Dictionary<string, double> shortageCosts)
    {
        var links = lrus.SelectMany(lru => lru.Members, (lru, member) => (member.Sku, Link: member.Link(lru.Lru.Id, uses: [])))
            .ToLookup(one => one.Sku, one => one.Link, Ids.Comparer);
        var forNewcomers = fleet
            .Machines.Zip(machines, (machine, solved) =>
                new MachineAccess(
                    machine.Id,
                    solved.Queue,
                    Carries: false,
                    0,
                    MachineModel.Capacity(machine) - solved.Loads.Sum(load => load.HoursPerYear)
                )
            )
            .ToDictionary(access => access.Machine, Ids.Comparer);
        return shares.Run(parts, part => new LinkPart(
            Address.Part(part.Service.Sku),
            [.. links[part.Service.Sku]],
            Array.ConvertAll(part.OtherMachines, machine => forNewcomers[machine]),
            Array.ConvertAll(part.Groups, shortageCosts.GetValueOrDefault)
        ));
    }
}
