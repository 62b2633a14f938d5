using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Replans;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Groups;

/// <summary>
/// Brings a service group back to its target. A few hundred of its parts, drawn at random, make up a small difference with the rest held.
/// Where they could do so only at quite another shortage cost, more are drawn, and in the end all. Only then does the multiplier move.
/// </summary>
/// <param name="draw">Gives about so many of the group's parts, and all of them where it has no more.</param>
internal sealed class GroupReplan(GroupStanding standing, INodes nodes, Func<int, Task<string[]>> draw, DateTimeOffset now)
{
    private const string CausePrefix = "group/";

    private readonly ServiceGroup group = standing.Row.Inputs;

    /// <summary>
    /// The prices for a part that an LRU or a machine weighs again. The solver meets a target by leaving some parts off their best at the
    /// multiplier. So what follows from a group's replan must keep their service, or it would take back what the group has gained.
    /// </summary>
    public static ShadowPrices PricesAfter(Cause cause, PartNode part, ShadowPrices prices) =>
        cause.Source is null && cause.Id.StartsWith(CausePrefix, StringComparison.Ordinal) ? prices.Holding(part.Plan) : prices;

    /// <summary>Null while a job has reached only some of the nodes.</summary>
    /// <param name="run">Runs a solve where it does no harm.</param>
    public async Task<Replan?> SolveAsync(Func<Func<Replan?>, Task<Replan?>> run, CancellationToken cancellation)
    {
        foreach (var size in Tuning.NeighbourhoodSizes)
        {
            var read = await nodes.ReadAsync([Address.Group(group.Id), .. (await draw(size)).Select(Address.Part)], cancellation);
            if (read[0] is not GroupNode node || node.Group != group || read.Any(other => other?.Epoch != node.Epoch))
            {
                return null;
            }

            List<PartNode> parts = [.. read.OfType<PartNode>().Where(part => part.IsIn(group))];
            var isWhole = size >= standing.Totals.Parts + standing.Totals.PartsNotCounted;
            if (await run(() => Solve(node, parts, isWhole, cancellation)) is var replan && (replan is not null || isWhole))
            {
                return replan;
            }
        }

        return null;
    }

    private Replan? Solve(GroupNode node, List<PartNode> parts, bool isWhole, CancellationToken cancellation)
    {
        var (before, cost) = (GroupTotals.Among(GroupTotals.Of(parts.Select(part => part.Plan)), group.Id), node.Balance.Multiplier);
        if (before.Parts == 0)
        {
            return null;
        }

        var rest = isWhole
            ? new PresentGroup(cost)
            : new(cost, standing.Totals.Demand - before.Demand, standing.Totals.Unserved - before.Unserved);

        // LRUs keep their caps. Making up for a later part, they would take back what the group had gained.
        var piece = FleetPiece.Of(parts, [], [], (_, prices) => prices, group);
        var present = piece.Present with { Groups = new Dictionary<string, PresentGroup>(Ids.Comparer) { [group.Id] = rest } };
        var solution = FleetOptimiser.Solve(piece with { Present = present }, new(parts[0].Today), cancellation, withOptions: false);
        var after = GroupTotals.Among(GroupTotals.Of(solution.Plan.Parts), group.Id);
        var shortfall = (after.Unserved + rest.UnservedOutside) / (after.Demand + rest.DemandOutside);
        var found = solution.Plan.Groups[0].ShortageCost;
        var hasMoved = Tuning.DifferBy(cost, found, Tuning.GroupPieceFactor) || !GroupTotals.Allows(group, shortfall);
        if (hasMoved && !isWhole)
        {
            return null;
        }

        var (link, cause) = (new GroupLink(group, hasMoved ? found : cost), CauseOf(standing.Plan));
        return new(
            [new SolvedGroup(node.Address, cause, node.Epoch, new(link.ShortageCost, shortfall))],
            [
                .. parts.Where(part => !part.Groups.Contains(link)).Select(part => new GroupNews(part.Address, cause, node.Epoch, link)),
                .. parts
                    .Zip(solution.Parts)
                    .Where(one => one.First.Choice != one.Second.Choice)
                    .Select(one => new SolvedChoice(one.First.Address, cause, InputsRead.Of(one.First), group.Id, one.Second.Choice)),
            ],
            Round: 0
        );
    }

    private Cause CauseOf(GroupPlan plan) =>
        new(
            CauseKind.Event,
            CausePrefix + group.Id,
            null,
            now,
            null,
            $"Changes to its parts left group {group.Id} {(plan.Met ? "well above" : "below")} its target of {Phrases.Percent(group.FillRateTarget, 4)}"
        );
}
