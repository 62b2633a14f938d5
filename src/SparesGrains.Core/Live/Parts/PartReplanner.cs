using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Parts;

/// <summary>A part whose inputs or shadow prices have changed, and which still has its old plan, makes its new one.</summary>
internal sealed class PartReplanner(PartNode part, Turn turn)
{
    private readonly PartModel model = PartModel.Of(part.Inputs);
    private readonly ShadowPrices prices = part.Prices.AsAssigned();

    /// <summary>Whether only its machines' queues have changed. Its bids hold at any queue, so they then stand.</summary>
    public bool HasOnlyNewQueues { get; init; }

    /// <summary>
    /// The choice that is best at the multipliers of its LRUs and its group, whatever their caps. But a fleet's best plan leaves some parts off their own
    /// best. So a part keeps its choice, or else its caps, unless it now forgoes more by that than it did, by over the hurdle.
    /// </summary>
    public PartNode Reconsider(PartNode before, Cause cause, string? via = null)
    {
        var best = model.Pick(prices.WithoutCaps());
        if (model.Needs.Length == 0 || best is null || best.Choice == part.Choice)
        {
            return With(best?.Choice, cause, via) with { Forgone = 0 };
        }

        var forgone = before.Forgone ?? ForgoneBy(before);
        RankedChoice? IfBearable(RankedChoice? other)
        {
            if (other is not { Rank.IsFeasible: true })
            {
                return null;
            }

            var (loss, stockCost) = Loss(other, best, prices, model.Needs);
            return loss <= (forgone * stockCost) + SwitchingHurdle.OfPart(stockCost) ? other : null;
        }

        var kept = IfBearable(model.RankOf(part.Choice, prices)) ?? IfBearable(model.Pick(prices.WithoutPrices()));
        return With((kept ?? best).Choice, cause, via) with { Forgone = kept is null ? 0 : forgone };
    }

    /// <summary>The wanted choice if it keeps the caps of the binding LRUs, and else the cheapest that keeps all caps.</summary>
    public PartNode Obey(Choice? wanted, IEnumerable<LruLink> binding, Cause cause, string via)
    {
        var isOpen = model.RankOf(wanted, prices with { Needs = PartNode.PricesOf(binding, []).Needs }) is { Rank.IsFeasible: true };
        return With(isOpen ? wanted : model.Choose(prices.WithoutPrices()), cause, via) with { Forgone = null };
    }

    /// <summary>The solver's choice, unless something has closed it since.</summary>
    public PartNode Take(Choice? solved, PartNode before, Cause cause, string via) =>
        model.RankOf(solved, prices.WithoutCaps()) is { Rank.IsFeasible: true }
            ? With(solved, cause, via) with
            {
                Forgone = null,
            }
            : Reconsider(before, cause, via);

    /// <summary>Evaluates its choice again.</summary>
    public PartNode Keep(Cause cause, string via) => With(part.Choice, cause, via);

    /// <summary>What a candidate costs more than the best, and its own cost of stock and lateness, both at the multipliers.</summary>
    private static (double Loss, double StockCost) Loss(RankedChoice other, RankedChoice best, ShadowPrices prices, Need[] needs)
    {
        var lateness = needs.Zip(other.Late, (need, late) => prices.Of(need).Price * late).Sum();
        return (other.Cost.Total + lateness - best.Rank.PricedCost, other.Cost.Stocking + lateness);
    }

    private static double ForgoneBy(PartNode node)
    {
        var (model, prices) = (PartModel.Of(node.Inputs), node.Prices.AsAssigned().WithoutCaps());
        if (model.RankOf(node.Choice, prices) is not { } held || model.Pick(prices) is not { } best)
        {
            return 0;
        }

        var (loss, stockCost) = Loss(held, best, prices, model.Needs);
        return stockCost > 0 ? Math.Max(0, loss) / stockCost : 0;
    }

    private PartNode With(Choice? choice, Cause cause, string? via)
    {
        var (plan, service, serviceToday) = model.Report(choice, part.Prices, withOptions: false);

        // What the neighbours know already stays the same object, so that they are not told again.
        service = service.IsSameAs(part.Service) ? part.Service! : service;
        var next = part with
        {
            Cause = cause,
            Plan = plan,
            Fault = null,
            Service = part.Lrus.Count == 0 ? null : service,
            ServiceToday = serviceToday?.IsSameAs(part.ServiceToday) == true ? part.ServiceToday : serviceToday,
            LoadsToday = Array.ConvertAll(model.LoadsToday, load => part.LoadsToday.FirstOrDefault(load.IsSameAs) ?? load),
            Lrus = [.. part.Lrus.Select(link => link.Allowing(service))],
            FirstChoice = part.FirstChoice ?? choice,
        };
        if (plan.Current is not null && !part.Lrus.All(link => link.IsKeptBy(service)))
        {
            // Current practice is judged by the caps, which have just been lifted.
            next = next with { Plan = model.Report(choice, next.Prices, withOptions: false).Plan };
        }

        next = HasOnlyNewQueues && choice == part.Choice ? next : next with { Bids = PartBids.Of(next, model) };
        return PlanHistory.Record(next, part, new(model), via, turn.Now);
    }
}
