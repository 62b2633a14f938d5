using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Parts;

/// <summary>The changes of a part's plan, each with its cause and its effect in a sentence.</summary>
internal static class PlanHistory
{
    private const int MostRemembered = 25;

    /// <summary>A history with one more entry at its head.</summary>
    public static IReadOnlyList<T> After<T>(this IReadOnlyList<T> history, T entry) => [entry, .. history.Take(MostRemembered - 1)];

    /// <summary>The part with its recommendation and its history brought up to its new plan.</summary>
    public static PartNode Record(PartNode part, PartNode? before, Lazy<PartModel> model, string? via, DateTimeOffset now)
    {
        var (history, from, to) = (part.History, PlanBrief.Of(before?.Plan.Plan), PlanBrief.Of(part.Plan.Plan));
        var isOwn = via is null && part.Cause.Subject is not null;
        if (history is [var last, ..] && last.Cause == part.Cause)
        {
            // The steps by which one cause settles are one change.
            (history, from, via, isOwn) = (
                [.. history.Skip(1)],
                last.Before,
                last.Via is null ? null : via ?? last.Via,
                last.Via is null && part.Cause.Subject is not null
            );
        }

        if (before is null || isOwn || from?.Choice != to?.Choice || (part.Cause.Kind == CauseKind.Import && CostDiffers(from, to)))
        {
            history = history.After(Change(part, from, model, via, now));
        }

        return Recommendations.Renewed(part with { History = history }, model);
    }

    /// <summary>How one plan of a part differs from another, if it does.</summary>
    public static PlanChange? Between(PartNode before, PartNode after, DateTimeOffset now)
    {
        var (from, to) = (PlanBrief.Of(before.Plan.Plan), PlanBrief.Of(after.Plan.Plan));

        // The last notice that reached the part may have changed nothing. Its own event says most, and else its latest change.
        var origin = after.History.Except(before.History).MinBy(change => change.Via is not null);
        return from?.Choice != to?.Choice || CostDiffers(from, to)
            ? Change(after with { Cause = origin?.Cause ?? after.Cause }, from, new(() => PartModel.Of(after.Inputs)), origin?.Via, now)
            : null;
    }

    public static PlanChange Added(PartNode part, DateTimeOffset now) =>
        Change(part, null, new(() => PartModel.Of(part.Inputs)), null, now);

    public static PlanChange Removed(PartNode part, Cause cause, DateTimeOffset now) =>
        new(part.Part.Sku, now, cause, null, PlanBrief.Of(part.Plan.Plan), null, "The catalog does not hold this part, so it is removed.");

    private static bool CostDiffers(PlanBrief? one, PlanBrief? other) =>
        Math.Abs((one?.AnnualCost ?? 0) - (other?.AnnualCost ?? 0)) >= 0.005;

    private static PlanChange Change(PartNode part, PlanBrief? from, Lazy<PartModel> model, string? via, DateTimeOffset now)
    {
        var (cause, to) = (part.Cause, PlanBrief.Of(part.Plan.Plan));
        string Money(double amount) => Phrases.Money(amount, part.Settings.Currency);
        var effect = (from, to) switch
        {
            (_, null) => part.Plan.Problem,
            (null, _) => $"It is planned with {to.Choice.Name()} ({to.Choice.Policy()}), for {Money(to.AnnualCost)} a year.",
            _ when !from.Choice.SameSource(to.Choice) => $"It moves to {to.Choice.Name()}, for {Money(to.AnnualCost)} a year. "
                + (
                    Staying(part, from.Choice, model) is not { } staying
                        ? $"It can no longer have {from.Choice.Name()}."
                        : $"Staying with {from.Choice.Name()} would cost {Money(staying.AnnualCost)}. {staying.Obstacle}".TrimEnd()
                ),
            _ when from.Choice != to.Choice =>
                $"{from.Choice.StockMoves(to.Choice)}, and its yearly cost from {Money(from.AnnualCost)} to {Money(to.AnnualCost)}.",
            _ when CostDiffers(from, to) =>
                $"The plan stands, and its yearly cost goes from {Money(from.AnnualCost)} to {Money(to.AnnualCost)}.",
            _ => "The plan stands.",
        };
        var what =
            via is null || Ids.Same(via, cause.Subject) || cause.Subject is null || Ids.Same(cause.Subject, part.Part.Sku)
                ? cause.Summary
                : $"{cause.Subject}: {cause.Summary}, which reaches this part through {via}";
        return new(part.Part.Sku, now, cause, via, from, to, $"{what}. {effect}");
    }

    /// <summary>A source at its best policy, with the rest of the plan held.</summary>
    public static OptionPlan? Staying(PartNode part, Choice source, Lazy<PartModel> model)
    {
        var prices = part.Prices.WithoutPrices();
        return model.Value.ChooseFrom(source, prices) is { } best ? model.Value.Evaluate(best, prices) : null;
    }
}
