using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Batch;

/// <summary>
/// Solves a catalog into nodes, with the code of <see cref="FleetOptimiser"/>. The parts go to shares, which may be on any silos. A small
/// block is solved in one share. For a large one this process holds the multipliers and the frontiers, and asks the parts for the rest.
/// </summary>
/// <param name="report">Hears the share of the work that is done.</param>
internal sealed class FleetJob(IJobShares shares, Cause cause, ParallelRunner runner, Action<double> report) : IPartSubproblems
{
    /// <summary>Small blocks that are solved between two reports of progress.</summary>
    private const int BlocksInAStep = 4000;

    private readonly Queue<(FleetModel Fleet, IReadOnlyList<LruRows> Lrus, PartOutline[] Parts)> largeBlocks = [];
    private readonly List<JobTotals> totals = [];
    private readonly List<ServiceGroup> groups = [];
    private int allParts;

    /// <summary>For each node, the address by which the share that holds it is found.</summary>
    public Dictionary<Address, Address> HeldWith { get; } = [];

    /// <summary>Solves a catalog in this process alone.</summary>
    public static Node[] SolveHere(Catalog catalog, PresentPlan present, DateOnly today, Cause cause, ParallelRunner runner)
    {
        var share = new JobShare(cause, runner);
        var job = new FleetJob(share, cause, runner, _ => { });
        job.HandOut(catalog, present, today);
        var totals = job.Solve();
        return [.. job.HeldWith.Keys.Select(address => share.Take(address, totals.ShortageCosts))];
    }

    /// <summary>Gives the shares their parts, and has them solve the small blocks. This process then needs the catalog no more.</summary>
    public void HandOut(Catalog catalog, PresentPlan present, DateOnly today)
    {
        allParts = catalog.Parts.Count;
        foreach (var blocks in BlockRows.AllOf(catalog, present, today).Chunk(BlocksInAStep))
        {
            List<SolveBlock> small = [];
            foreach (var block in blocks)
            {
                groups.AddRange(block.Groups);
                var home =
                    block.Parts.Count < Tuning.LargeBlock ? block.Addresses.FirstOrDefault() ?? Address.Group(block.Groups[0].Id) : null;
                foreach (var address in block.Addresses)
                {
                    HeldWith[address] = home ?? address;
                }

                if (home is null)
                {
                    largeBlocks.Enqueue((block.ForSolver(), block.Lrus, shares.Run(block.Parts, part => new HoldPart(part))));
                }
                else
                {
                    small.Add(new(home, block));
                }
            }

            totals.Add(JobTotals.Sum(shares.Run(small, task => task)));
            Report(0);
        }
    }

    /// <summary>Solves the rest. Every node is then in a share.</summary>
    public JobTotals Solve()
    {
        while (largeBlocks.TryDequeue(out var block))
        {
            var size = block.Parts.Length;
            var solved = new BlockOptimiser(block.Fleet, runner, (_, done) => Report(done * size)).Solve(block.Parts, this);
            totals.Add(new BlockNodes(block.Fleet, block.Lrus, shares, cause, runner).Make(solved));
        }

        var sum = JobTotals.Sum(totals);
        var costs = sum.ShortageCosts.ToDictionary(Ids.Comparer);
        var plans = groups.ConvertAll(group => GroupTotals.Among(sum.Groups, group.Id).Describe(group, costs[group.Id]));
        GroupNode NodeOf(ServiceGroup group, GroupPlan plan) =>
            new()
            {
                Cause = cause,
                Group = group,
                Balance = new(plan.ShortageCost, 1 - plan.FillRate ?? 0),
            };
        shares.Run([.. groups.Zip(plans, NodeOf)], node => new KeepNode(node));
        groups.ForEach(group => HeldWith[Address.Group(group.Id)] = Address.Group(group.Id));
        return sum with { UnmetTargets = sum.UnmetTargets + plans.Count(plan => !plan.Met) };
    }

    TAnswer[] IPartSubproblems.Ask<T, TAnswer>(IReadOnlyList<T> items, Func<T, PartQuestion<TAnswer>> question) =>
        shares.Run(items, item => new AskPart<TAnswer>(question(item)));

    /// <param name="more">Parts beyond those of the finished blocks.</param>
    private void Report(double more) => report((totals.Sum(some => some.Parts) + more) / Math.Max(1, allParts));
}
