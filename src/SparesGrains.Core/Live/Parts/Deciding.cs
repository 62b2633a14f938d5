using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Live.Parts;

/// <summary>A part whose inputs or terms have changed, and which still has its old plan, makes its new one.</summary>
internal sealed class Deciding(PartNode part, Turn turn)
{
    private readonly PartModel model = new(part.Inputs);

    /// <summary>The terms on which a part may choose by itself: a machine that has not admitted it has no room.</summary>
    public static PartTerms Admitted(PartTerms terms) => terms with
    {
        Machines = [.. terms.Machines.Select(machine => machine.Carries ? machine : machine with { FreeHours = Math.Min(0, machine.FreeHours) })],
    };

    public static PartTerms WithoutCaps(PartTerms terms) => terms with { Needs = [.. terms.Needs.Select(need => need with { Cap = 1 })] };

    /// <summary>
    /// The choice that is best at its LRUs' prices, whatever their caps. But a fleet's best plan leaves some parts off their own best, so
    /// a part stays within its caps unless that now costs it clearly more than it did.
    /// </summary>
    public PartNode Afresh(PartNode before, Cause cause, string? via = null)
    {
        var terms = Admitted(part.Terms);
        var best = model.Best(WithoutCaps(terms));
        var choice = ChoiceOf(best);
        if (terms.Needs.Count > 0 && choice != part.Choice && model.Best(terms.WithoutPrices()) is { Standing.IsClear: true } capped
            && ChoiceOf(capped) != choice
            && capped.Table.PricedCost(capped.Policy, model.Facts.GoalOf(terms)) - best!.Standing.PricedCost <= (1.25 * RegretOf(before)) + 1e-9)
        {
            choice = ChoiceOf(capped);
        }

        return With(choice, cause, via);
    }

    /// <summary>The wanted choice if nothing stands against it, and else the cheapest that keeps all caps.</summary>
    public PartNode WithinCaps(Choice? wanted, Cause cause, string via)
    {
        var terms = Admitted(part.Terms).WithoutPrices();
        return With(wanted is not null && model.Evaluate(wanted, terms) is { Obstacle: null } ? wanted : model.Choose(terms), cause, via);
    }

    /// <summary>Only a machine that it does not use has changed.</summary>
    public PartNode Unmoved(Cause cause, string via) => With(part.Choice, cause, via);

    private static Choice? ChoiceOf(Prospect? prospect) => prospect?.Table.ChoiceOf(prospect.Policy);

    private static double RegretOf(PartNode node)
    {
        var (model, terms) = (new PartModel(node.Inputs), WithoutCaps(Admitted(node.Terms)));
        return node.Choice is { } held && model.SupplyOf(held)?.Tabulate(terms, Detail.Search) is { } table && model.Best(terms) is { } best
            ? table.PricedCost(PartModel.PolicyOf(held), model.Facts.GoalOf(terms)) - best.Standing.PricedCost
            : 0;
    }

    private static bool Same(PartService one, PartService? other) =>
        other is not null && (one.Method, one.Limit) == (other.Method, other.Limit) && one.Needs.SequenceEqual(other.Needs)
        && (one.Stock, other.Stock) switch
        {
            ({ } a, { } b) => a == b with { Requests = a.Requests, Repairs = a.Repairs }
                && a.Requests.SequenceEqual(b.Requests) && (a.Repairs ?? []).SequenceEqual(b.Repairs ?? []),
            var (a, b) => a == b,
        };

    private PartNode With(Choice? choice, Cause cause, string? via)
    {
        var terms = part.Terms;
        var (plan, service) = PartReport.Of(model, choice, terms, withOptions: false);

        // What the neighbours know already stays the same object, so that they are not told again.
        var next = part with
        {
            Cause = cause,
            Plan = plan,
            Service = part.Lrus.Count == 0 ? null : Same(service, part.Service) ? part.Service : service,
            Lrus = [.. part.Lrus.Select(link => link.Allowing(service))],
            Claims = Claiming.Of(model, plan.Plan?.Choice, terms, part.Claims),
            FirstChoice = part.FirstChoice ?? choice,
        };
        return Story.Told(next, part, new(model), via, turn.Now);
    }
}
