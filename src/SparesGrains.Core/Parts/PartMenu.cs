using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Parts;

/// <summary>Lists a part's good choices: closely spaced near the best at the terms' prices, and more widely out to the extremes.</summary>
internal static class PartMenu
{
    /// <summary>More stock than makes a part this punctual is not worth listing.</summary>
    public const double Punctual = 1e-8;

    private static readonly double[] PriceFactors = [0.6, 1.7, 0.25, 4, 0];

    /// <summary>Cheapest first.</summary>
    public static List<MenuItem> Of(PartModel part, PartTerms terms, Choice? kept)
    {
        var (goal, keptSupply) = (part.Facts.GoalOf(terms), kept is null ? null : part.SupplyOf(kept));
        var (items, best, safeCost) = (new List<MenuItem>(), (Standing?)null, double.PositiveInfinity);
        foreach (var (supply, range) in part.Open(terms))
        {
            if (
                (supply.FloorCost >= safeCost && supply != keptSupply)
                || Prospect.Of(supply, range, goal, terms, Detail.Search) is not { } prospect
            )
            {
                continue;
            }

            // Sources that miss a target or a cap are listed only while none meets them.
            var order = best is { } known
                ? (prospect.Standing.MissesOwnTarget, prospect.Standing.CapMiss > 0).CompareTo((known.MissesOwnTarget, known.CapMiss > 0))
                : -1;
            if (order < 0)
            {
                items.Clear();
                best = prospect.Standing;
            }

            if (order <= 0)
            {
                var safest = AddAround(prospect, items);
                safeCost =
                    prospect.Standing.IsClear && supply.Machine is null && IsPunctual(safest) ? Math.Min(safeCost, safest.Cost) : safeCost;
                if (
                    supply == keptSupply
                    && PartModel.PolicyOf(kept!) is var policy
                    && prospect.Goal.IsMetBy(prospect.Table.Positions, prospect.Table.WindowOf(policy))
                )
                {
                    items.Add(MenuItem.Of(prospect.Table, policy));
                }
            }
        }

        return Undominated(items, item => item.Supply == keptSupply && item.Policy == PartModel.PolicyOf(kept!));
    }

    private static bool IsPunctual(MenuItem item) => Array.TrueForAll(item.Late, late => late < Punctual);

    /// <summary>Returns the item with the most stock.</summary>
    private static MenuItem AddAround(Prospect prospect, List<MenuItem> items)
    {
        var (table, range, goal, centre, _) = prospect;
        var (start, safest) = (items.Count, MenuItem.Of(table, centre));
        items.Add(safest);
        if (safest.Late.Length == 0)
        {
            return safest;
        }

        void Add(Policy policy)
        {
            for (var i = start; i < items.Count; i++)
            {
                if (items[i].Policy == policy)
                {
                    return;
                }
            }

            items.Add(MenuItem.Of(table, policy));
        }

        if (goal.PriceOfLateness(table.Positions, new(0, 1)) > 0)
        {
            foreach (var factor in PriceFactors)
            {
                Add(table.Best(goal with { Prices = Array.ConvertAll(goal.Prices, price => price * factor) }, range)!.Value);
            }
        }

        for (var steps = -2; steps < 1 << 28 && (steps < 1 || !IsPunctual(safest)); steps = steps < 2 ? steps + 1 : 5 * steps / 2)
        {
            var moved = table.Moved(centre, steps, range);
            if (moved is { } policy && steps != 0 && goal.IsMetBy(table.Positions, table.WindowOf(policy)))
            {
                Add(policy);
                safest = steps > 0 ? MenuItem.Of(table, policy) : safest;
            }
            else if (moved is null && steps > 0)
            {
                break;
            }
        }

        return safest;
    }

    private static List<MenuItem> Undominated(List<MenuItem> items, Func<MenuItem, bool> isKept)
    {
        var (menu, hasKept) = (new List<MenuItem>(items.Count), false);
        foreach (var item in items.OrderBy(item => item.Cost))
        {
            var stays = true;
            for (var i = 0; i < menu.Count && stays; i++)
            {
                stays = !menu[i].Dominates(item);
            }

            if (stays || (!hasKept && isKept(item)))
            {
                menu.Add(item);
                hasKept |= isKept(item);
            }
        }

        return menu;
    }
}
