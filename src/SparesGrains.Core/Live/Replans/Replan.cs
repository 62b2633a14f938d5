using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Replans;

/// <summary>The solver's answer for a neighbourhood, as notices. LRUs and machines hear first, so that parts get everything at once.</summary>
/// <param name="Round">See <see cref="Delivery.Round"/>.</param>
internal sealed record Replan(IReadOnlyList<Notice> First, IReadOnlyList<Notice> Second, int Round)
{
    /// <summary>The nodes that it speaks to.</summary>
    internal IEnumerable<Address> Addresses => First.Concat(Second).Select(notice => notice.To).Distinct();

    /// <summary>Solves it with the batch's solver, from the present plan, at the prices of the LRUs and machines outside it.</summary>
    public static Replan Solve(Neighbourhood around, CancellationToken cancellation)
    {
        var (parts, lrus, machines) = (
            around.Nodes.OfType<PartNode>().ToList(),
            around.Nodes.OfType<LruNode>().ToList(),
            around.Nodes.OfType<MachineNode>().ToList()
        );
        if (!around.IsConsistent || parts.Count == 0)
        {
            return Unsolved(around);
        }

        // An LRU outside can make up for an ordinary part that gets later. Hundreds of them should not have to for a bolt.
        ShadowPrices Binding(PartNode part, ShadowPrices prices) =>
            GroupReplan.PricesAfter(around.Origins[part.Address].Request.Cause, part, part.IsCommon ? prices : prices.WithoutCaps());
        var fleet = FleetPiece.Of(parts, lrus, machines, Binding);
        var solution = FleetOptimiser.Solve(fleet, new(fleet.Parts[0].Today), cancellation, withOptions: false);
        var services = solution.Parts.ToDictionary(part => part.Service.Sku, part => part.Service, Ids.Comparer);
        SolvedTargets TargetsOf(LruNode lru, int index)
        {
            var skus = lru.Members.Select(member => member.Sku).ToList();
            var levels = LruServiceLevels.Held(
                fleet.Lrus[index],
                solution.Plan.Lrus[index],
                solution.Multipliers[index],
                skus.Select(sku => services[sku])
            );
            return new(
                lru.Address,
                around.Origins[lru.Address].Request.Cause,
                InputsRead.Of(lru),
                levels.Balances,
                skus.ToDictionary(sku => sku, levels.PricesOf)
            );
        }

        SolvedChoice ChoiceOf(PartNode part, PartSolution solved)
        {
            var (request, via) = around.Origins[part.Address];
            return new(part.Address, request.Cause, InputsRead.Of(part), via, solved.Choice);
        }

        return new(
            [
                .. lrus.Select(TargetsOf),
                .. machines.Zip(solution.Machines, (machine, solved) => AssignmentOf(machine, around) with { Loads = solved.Loads }),
            ],
            [.. parts.Zip(solution.Parts, ChoiceOf)],
            around.Round
        );
    }

    /// <summary>Lets the machines that wait go on by themselves, for the last time. A missed target stays flagged until the next job.</summary>
    public static Replan Unsolved(Neighbourhood around) =>
        new(
            [.. around.Nodes.OfType<MachineNode>().Where(machine => machine.AwaitsSolver).Select(machine => AssignmentOf(machine, around))],
            [],
            Tuning.NeighbourhoodSizes.Count
        );

    /// <returns>The finished propagation, with its rows and any further requests.</returns>
    public async Task<Propagation> ApplyAsync(INodes nodes, int driver, long batch, CancellationToken cancellation)
    {
        var flow = new Propagation(nodes, driver, batch) { Round = Round };
        await flow.RunAsync(First, Second, cancellation);
        return flow;
    }

    private static SolvedAssignment AssignmentOf(MachineNode machine, Neighbourhood around) =>
        new(machine.Address, around.Origins[machine.Address].Request.Cause, machine.Epoch, Loads: null, machine.ChangedHours);
}
