using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Live.Parts;

/// <summary>What a part tells planners: its history, and its recommendation.</summary>
internal static class Story
{
    public const int MostRemembered = 25;

    /// <summary>The part with its recommendation and its history brought up to its new plan.</summary>
    public static PartNode Told(PartNode part, PartNode? before, Lazy<PartModel> model, string? via, DateTimeOffset now)
    {
        var (history, from, to) = (part.History, Brief(before?.Plan.Plan), Brief(part.Plan.Plan));
        var isOwn = via is null && part.Cause.Subject is not null;
        if (history is [var last, ..] && last.Cause == part.Cause)
        {
            // The steps by which one cause settles are one change.
            (history, from, via, isOwn) = ([.. history.Skip(1)], last.Before, last.Via is null ? null : via ?? last.Via, last.Via is null && part.Cause.Subject is not null);
        }

        if (before is null || isOwn || from?.Choice != to?.Choice || (part.Cause.Kind == CauseKind.Import && CostDiffers(from, to)))
        {
            history = [Change(part, from, model, via, now), .. history.Take(MostRemembered - 1)];
        }

        return part with { History = history, Recommendation = Recommend(part, history, model) };
    }

    /// <summary>How one plan of a part differs from another, if it does.</summary>
    public static PlanChange? Between(PartNode before, PartNode after, DateTimeOffset now)
    {
        var (from, to) = (Brief(before.Plan.Plan), Brief(after.Plan.Plan));
        var via = after.History is [var last, ..] && last.Cause == after.Cause ? last.Via : null;
        return from?.Choice != to?.Choice || CostDiffers(from, to) ? Change(after, from, new(() => new(after.Inputs)), via, now) : null;
    }

    private static PlanBrief? Brief(OptionPlan? plan) => plan is null ? null : new(plan.Choice, plan.AnnualCost, plan.FillRate);

    private static bool CostDiffers(PlanBrief? one, PlanBrief? other) => Math.Abs((one?.AnnualCost ?? 0) - (other?.AnnualCost ?? 0)) >= 0.005;

    private static bool SameSource(Choice one, Choice other) => one.Option == other.Option && Ids.Same(one.Source, other.Source);

    private static string Source(Choice choice) => $"{choice.Source} ({choice.Option.ToName()})";

    private static string Policy(Choice choice) => choice switch
    {
        { Option: SupplyOption.LastTimeBuy } => $"a final order of {Phrases.Number(choice.OrderQuantity)}",
        { ReorderPoint: < 0, OrderQuantity: 1 } => "no stock",
        _ => $"reorder point {Phrases.Number(choice.ReorderPoint)} and order quantity {Phrases.Number(choice.OrderQuantity)}",
    };

    private static PlanChange Change(PartNode part, PlanBrief? from, Lazy<PartModel> model, string? via, DateTimeOffset now)
    {
        var (cause, to) = (part.Cause, Brief(part.Plan.Plan));
        string Money(double amount) => Phrases.Money(amount, part.Settings.Currency);
        var effect = (from, to) switch
        {
            (_, null) => part.Plan.Problem,
            (null, _) => $"It is planned with {Source(to.Choice)} at {Policy(to.Choice)}, for {Money(to.AnnualCost)} a year.",
            _ when !SameSource(from.Choice, to.Choice) => $"It moves from {Source(from.Choice)} to {Source(to.Choice)}, for {Money(to.AnnualCost)} a year. "
                + (Staying(part, from.Choice, model) is not { } staying ? "The old source is no longer open to it."
                    : $"Staying would cost {Money(staying.AnnualCost)}. {staying.Obstacle}".TrimEnd()),
            _ when from.Choice != to.Choice =>
                $"It goes from {Policy(from.Choice)} to {Policy(to.Choice)}, and its yearly cost from {Money(from.AnnualCost)} to {Money(to.AnnualCost)}.",
            _ when CostDiffers(from, to) => $"The plan stands, and its yearly cost goes from {Money(from.AnnualCost)} to {Money(to.AnnualCost)}.",
            _ => "The plan stands.",
        };
        var what = via is null || Ids.Same(via, cause.Subject) || cause.Subject is null || Ids.Same(cause.Subject, part.Part.Sku) ? cause.Summary
            : $"{cause.Subject}: {cause.Summary}, which reaches this part through {via}";
        return new(part.Part.Sku, now, cause, via, from, to, $"{what}. {effect}");
    }

    /// <summary>A source at its best policy, with the rest of the plan held.</summary>
    private static OptionPlan? Staying(PartNode part, Choice source, Lazy<PartModel> model)
    {
        var terms = part.Terms.WithoutPrices();
        var supplies = model.Value.Supplies.Where(supply => supply.Option == source.Option && Ids.Same(supply.Source, source.Source));
        return model.Value.Best([.. supplies.Select(supply => (supply, supply.Range))], terms, Detail.Search) is { } best
            ? model.Value.Evaluate(best.Table.ChoiceOf(best.Policy), terms)
            : null;
    }

    private static Recommendation? Recommend(PartNode part, IReadOnlyList<PlanChange> history, Lazy<PartModel> model)
    {
        var stated = part.Part is not { CurrentOption: null, CurrentSource: null, CurrentReorderPoint: null, CurrentOrderQuantity: null };
        if (part.Plan.Plan is not { } plan || (stated ? part.Plan.Current?.Choice == plan.Choice : SameSource(part.FirstChoice!, plan.Choice)))
        {
            return null;
        }

        var current = stated ? part.Plan.Current : Staying(part, part.FirstChoice!, model);
        var saving = current?.AnnualCost - plan.AnnualCost;
        var money = Phrases.Money(Math.Abs(saving ?? 0), part.Settings.Currency);
        var reason = current is null ? $"Today's source is no longer on offer. {Source(plan.Choice)} is the best that is."
            : (SameSource(current.Choice, plan.Choice) ? $"Going to {Policy(plan.Choice)}" : $"Moving to {Source(plan.Choice)}")
                + (saving >= 0 ? $" saves {money} a year." : $" costs {money} a year more.")
                + (current.Obstacle is { } obstacle ? $" Current practice falls short: {char.ToLowerInvariant(obstacle[0])}{obstacle[1..]}" : "");
        var origin = history.FirstOrDefault(change => change.Before?.Choice != change.After?.Choice)?.Cause;
        reason += origin?.Subject is null ? "" : $" What changed{(Ids.Same(origin.Subject, part.Part.Sku) ? "" : $" at {origin.Subject}")}: {origin.Summary}.";
        return new(part.Part.Sku, part.Part.Name, Brief(current), Brief(plan)!, saving, reason, part.Dismissed == plan.Choice);
    }
}
