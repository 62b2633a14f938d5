using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Uncertainty;

/// <summary>Peron's comparison of a known and an uncertain failure rate, in the planner's own model and with the rest of the plan held.</summary>
internal static class UncertaintyAnalysis
{
    public const double MostSd = 2;

    private static readonly double[] StepSds = [0, 0.1, 0.2, 0.3, 0.4, 0.5];

    /// <param name="failureSd">Replaces that of the catalog. Where no source has one, it goes to the leading AM source.</param>
    public static Outcome<UncertaintyResult> Run(PartCase part, double? failureSd = null)
    {
        if (part.HasSites is { } hasSites)
        {
            return hasSites;
        }

        if (failureSd is not (null or (> 0 and <= MostSd)))
        {
            return new NotApplicable($"The failure_sd is a share of the mean rate, above 0 and up to {Number(MostSd)}: 0.3 is 30%.");
        }

        var plan = part.Plan;
        if (plan.Options.Count == 0 || plan.DemandPerYear == 0)
        {
            return new NotApplicable(
                plan.Options.Count == 0
                    ? $"{part.Sku} has no stock to compare: {Clause(plan.Problem!)}."
                    : $"{part.Sku} has no demand, so no rate to be unsure of: give it a yearly demand, a history or a repair."
            );
        }

        var choices = plan.Options.Select(option => option.Choice).ToList();
        var choice = choices.Find(one => SdOf(part.Inputs, one) > 0) ?? choices.Find(one => one.Option.IsAm()) ?? choices[0];
        if ((failureSd ?? SdOf(part.Inputs, choice)) is not (> 0 and var sd))
        {
            return new NotApplicable(
                $"No source of {part.Sku} has an uncertain failure rate: give failure_sd on an offer or a build, such as 0.3 for 30%."
            );
        }

        var known = part.OptionsAt(WithSd(part.Inputs, choice, 0)).FirstOrDefault(option => choice.SameSource(option.Choice));
        var steps = StepSds
            .Append(sd)
            .Distinct()
            .Order()
            .Select(one => Step(part, known?.Choice ?? choice, one))
            .OfType<UncertaintyStep>()
            .ToList();
        if (known is null || steps.Find(one => one.FailureSd == sd) is not { } step)
        {
            return new NotApplicable(
                $"At a failure_sd of {Number(sd)} the demand for {part.Sku} is too high for {choice.Name()} to be planned."
            );
        }

        var result = new UncertaintyResult
        {
            Sku = part.Sku,
            Option = choice.Option,
            Source = choice.Source,
            FailureSd = sd,
            Known = OutcomeOf(known),
            Uncertain = step.Uncertain,
            Ignored = step.Ignored,
            Steps = steps,
            Conclusion = "",
        };
        return result with { Conclusion = Conclude(result, choice, step.Winner, steps[0].Winner, part.Currency) };
    }

    private static double SdOf(PartInputs part, Choice choice) =>
        (choice.Option.UsesMachine() ? part.BuildOf(choice).FailureSd : part.QuoteOf(choice).Row.FailureSd) ?? 0;

    private static PartInputs WithSd(PartInputs part, Choice choice, double sd) =>
        choice.Option.UsesMachine()
            ? part.WithBuild(part.BuildOf(choice), build => build with { FailureSd = sd })
            : part.WithOffers(part.QuoteOf(choice), offer => offer with { FailureSd = sd });

    private static UncertaintyStep? Step(PartCase part, Choice known, double sd)
    {
        var inputs = WithSd(part.Inputs, known, sd);
        var options = part.OptionsAt(inputs);
        return options.FirstOrDefault(option => known.SameSource(option.Choice)) is { } best
            ? new(sd, OutcomeOf(best), OutcomeOf(new StockPointModel(inputs).Evaluate(known, part.Held)!), options[0].Choice)
            : null;
    }

    private static StockOutcome OutcomeOf(OptionPlan plan) =>
        new(plan.Choice.ReorderPoint, plan.Choice.OrderQuantity, plan.FillRate, plan.OnTimeRate, plan.AnnualCost, plan.Obstacle);

    private static string Conclude(UncertaintyResult result, Choice choice, Choice winner, Choice winnerWhenKnown, string? currency)
    {
        string Stock(StockOutcome stock) =>
            choice.Option == SupplyOption.LastTimeBuy ? $"a final order of {Number(stock.OrderQuantity)}"
            : stock.OrderQuantity == 1 ? $"an order-up-to level of {Number(stock.OrderUpTo)}"
            : $"a reorder point of {Number(stock.ReorderPoint)} with orders of {Number(stock.OrderQuantity)}";
        var (known, uncertain, extra) = (Stock(result.Known), Stock(result.Uncertain), result.CostOfUncertainty);
        var stock =
            known == uncertain ? $"keep {known}, as for a known rate"
            : result.Ignored.Obstacle is { } obstacle ? $"use {uncertain}, because with {known} {Clause(obstacle)}"
            : $"use {uncertain}, which saves {Money(result.CostOfIgnoring, currency)} a year on {known}";
        var worth =
            extra >= 0.005 ? $"Not knowing the rate costs {Money(extra, currency)} a year" : "Not knowing the rate costs nothing extra";
        var source =
            choice.SameSource(winner) ? ""
            : choice.SameSource(winnerWhenKnown) ? $" The uncertainty changes the best option: choose {winner.Name()} instead."
            : $" Even so, {winner.Name()} is the better option.";
        return $"{worth}. With {choice.Name()} and a rate that is {Percent(result.FailureSd)} uncertain, {stock}.{source}";
    }
}
