using SparesGrains.Core.Units;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Transitions;

/// <summary>When to qualify AM for a part, and when to scrap its tooling (Knofius 2019).</summary>
internal static class TransitionAnalysis
{
    /// <summary>Of the sources of each kind, so many of the cheapest are tried.</summary>
    private const int MostSources = 3;

    public static Outcome<TransitionResult> Run(PartCase part, CancellationToken cancellation)
    {
        if (part.HasSites is { } hasSites)
        {
            return hasSites;
        }

        var inputs = new TransitionInputs(part);
        if (Missing(part.Sku, inputs) is { } missing)
        {
            return new NotApplicable(missing);
        }

        (CandidateSource Source, TransitionProblem Problem, TransitionPolicy Policy)? Best(
            IEnumerable<CandidateSource> sources,
            Func<CandidateSource, TransitionProblem> problemOf
        )
        {
            var solved = sources
                .Where(source => Unfit(source.Source) is null)
                .OrderBy(source => source.Source.Price)
                .Take(MostSources)
                .Select(source =>
                    (Source: source, Problem: problemOf(source), Policy: TransitionPolicy.Find(problemOf(source), cancellation))
                )
                .Where(one => one.Policy is not null)
                .ToList();
            return solved.Count == 0 ? null : solved.MinBy(one => one.Policy!.Cost.Total)!;
        }

        if (
            Best(inputs.Conventional, source => inputs.Problem(source, inputs.Printed[0]) with { MayPrint = false })
                is not var (conventional, _, staying)
            || Best(inputs.Printed, source => inputs.Problem(conventional, source)) is not var (printed, problem, moving)
        )
        {
            var peak = inputs.Demand.Max(streams => streams.Sum(stream => stream.UnitsPerYear));
            return new NotApplicable(
                $"The transition model is for slow movers, and {part.Sku} could need more stock than it can weigh, at a demand of "
                    + $"{Number(peak)} a year with its stock on hand, minimum order and order cost. Compare its options and their break-evens instead."
            );
        }

        var first = moving.At(1, moving.Start);
        var passedOver = inputs.Conventional.Concat(inputs.Printed).Select(source => Unfit(source.Source)).OfType<string>();
        var result = new TransitionResult
        {
            Sku = part.Sku,
            ConventionalSource = conventional.Source.Name,
            AmSource = printed.Source.Name,
            ConventionalOnlyByKind = staying.Cost,
            WithTransitionByKind = moving.Cost,
            ThisYear = new(first.Move.Prepare, first.Move.ScrapTooling, first.Quantity, first.Move.Order, first.Move.Emergency),
            Years = moving.Years,
            StockBound = moving.Bound,
            Notes = [.. inputs.Notes(), .. conventional.Notes, .. printed.Notes, .. passedOver.Select(why => $"Left out: {why}.")],
            Conclusion = "",
        };
        return result with { Conclusion = Conclude(result, problem, part.Currency) };
    }

    private static string? Missing(string sku, TransitionInputs inputs)
    {
        static string? NoneFits(IEnumerable<CandidateSource> sources) =>
            sources.Select(source => Unfit(source.Source)).ToList() is var reasons && reasons.Contains(null) ? null : reasons[0];
        return inputs switch
        {
            { Conventional: [], IsDiscontinued: true } =>
                $"{sku} is discontinued, so there is no supply to move from: see its last-time buy.",
            { Conventional: [] } => $"A transition needs a conventional offer that is valid today, and {sku} has none.",
            { Printed: [] } => $"A transition needs an offer with process am, or a build on a machine with room, and {sku} has neither.",
            _ when inputs.Demand.All(streams => streams.All(stream => stream.UnitsPerYear == 0)) =>
                $"{sku} has no demand: give it a yearly demand, a history, a repair or an outlook.",
            { BackorderCostPerYear: 0 } =>
                $"A transition weighs stock against the cost of waiting, and {sku} has none: give it a backorder_cost_per_day, "
                    + "or its LRUs a late_cost_per_day.",
            _ => (NoneFits(inputs.Conventional) ?? NoneFits(inputs.Printed)) is { } why
                ? $"The transition model cannot take {sku}: {why}."
                : null,
        };
    }

    private static string? Unfit(TransitionSource source) =>
        source.Price == 0 ? $"{source.Name} has no price"
        : source.LeadYears > 1 ? $"{source.Name} takes {Days(source.LeadYears)} days to deliver, and lead times must be a year at most"
        : source.SetUpYears > 1 ? $"{source.Name} takes {Days(source.SetUpYears)} days to set up, and lead times must be a year at most"
        : null;

    private static string Days(double years) => Number(Duration.FromYears(years).Days);

    private static string Conclude(TransitionResult result, TransitionProblem problem, string? currency)
    {
        var (now, hasTooling) = (result.ThisYear, problem.Conventional.SetUpCost > 0);
        string NameOf(Route route) => route == Route.Am ? result.AmSource : result.ConventionalSource;
        string?[] actions =
        [
            now.QualifyAm ? $"qualify AM with {result.AmSource}" : null,
            now.OrderFrom is { } route ? $"order {Count(now.OrderQuantity, "unit")} from {NameOf(route)}" : "order nothing for stock",
            !hasTooling ? null
            : now.ScrapTooling ? "scrap the tooling"
            : "keep the tooling",
            $"cover any stock-out from {NameOf(now.EmergenciesFrom)}"
                + (now.EmergenciesFrom == Route.Am && !now.QualifyAm && !problem.Prepared ? ", qualifying AM only then" : ""),
        ];

        // Tooling that is gone at the start of a year was scrapped in the one before.
        var qualified = result.Years.FirstOrDefault(year => year.AmPrepared >= 0.5)?.Year;
        var scrapped = hasTooling ? result.Years.FirstOrDefault(year => year.ToolingHeld <= 0.5)?.Year - 1 : null;
        string?[] later =
        [
            qualified > 1 ? $"AM is qualified by year {qualified}" : null,
            scrapped > 1 ? $"the tooling goes by year {scrapped}" : null,
        ];
        var span = Count(result.Years.Count, "year");
        var gain =
            result.Saving < 0.005
                ? $"AM saves nothing over {span}."
                : $"Moving to AM saves an expected {Money(result.Saving, currency)} ({Percent(result.SavingShare)}) over {span}.";
        var outlook = later.Any(one => one is not null) ? $" More likely than not, {List([.. later.OfType<string>()])}." : "";
        return $"{gain}{outlook} This year, {List([.. actions.OfType<string>()])}.";
    }
}
