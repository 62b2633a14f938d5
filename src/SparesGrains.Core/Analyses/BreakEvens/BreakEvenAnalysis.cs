using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.BreakEvens;

/// <summary>The range of each input in which a part's decision stands, and what ends it (Grootens 5.2.5).</summary>
internal static class BreakEvenAnalysis
{
    public static Outcome<BreakEvenResult> Run(PartCase part, CancellationToken cancellation)
    {
        if (part.HasSites is { } hasSites)
        {
            return hasSites;
        }

        var (plan, model) = (part.Plan, new StockPointModel(part.Inputs));
        if (plan.Plan is not { Choice: var decision })
        {
            return new NotApplicable($"{part.Sku} has no decision to test: {Clause(plan.Problem!)}.");
        }

        if (plan.Pinned || plan.DemandPerYear == 0)
        {
            return new NotApplicable(
                plan.Pinned
                    ? $"{part.Sku} is pinned, so no input changes its choice: set pinned to no to see its break-evens."
                    : $"{part.Sku} has no demand, so its options do not differ: give it a yearly demand, a history or a repair."
            );
        }

        // A live plan can differ from a fresh one, which then says nothing about it.
        part = decision.SameSource(part.Neighbours?.Plan(part.Inputs, cancellation).Choice) ? part : part with { Neighbours = null };
        var prices = new[] { part.Held, part.Prices }.FirstOrDefault(one => decision.SameSource(model.Choose(one)))
            ?? (part.Neighbours is null ? null : part.Prices);
        if (prices is null)
        {
            return new NotApplicable(
                $"{part.Sku} alone would not choose {decision.Name()}: the plan does so for the sake of the parts that share its "
                    + "repairs or its machine. To test an input, change it and plan again."
            );
        }

        List<BreakEven> breakEvens =
        [
            .. Dial.All(part.Inputs, plan.Options).Select(dial => new RangeSearch(part, prices, plan.Options, dial, cancellation).Run()),
        ];
        return new BreakEvenResult
        {
            Sku = part.Sku,
            Decision = decision,
            BreakEvens = breakEvens,
            Method = IsEstimate(part) ? Method.Approximate : Method.Exact,
            Notes = [.. Notes(part, plan.Options)],
            Conclusion = Conclude(part, decision, breakEvens),
        };
    }

    private static bool IsEstimate(PartCase part) => part.Neighbours is null && part.Inputs.Uses.Count + part.Inputs.Machines.Count > 0;

    private static IEnumerable<string> Notes(PartCase part, IReadOnlyList<OptionPlan> options)
    {
        if (!options.Any(option => option.Choice.Option.IsAm()))
        {
            yield return "There is no AM offer and no build, so there are no break-evens for AM: add an offer with process am, or a build.";
        }

        if (options.Any(option => option.Choice.Option == SupplyOption.AmRush))
        {
            yield return "The rush price moves in proportion with the AM price, and the rush lead time with the AM lead time.";
        }

        if (part.Inputs.Uses.Count + part.Inputs.Machines.Count > 0)
        {
            yield return part.Neighbours is null
                ? "These are estimates: the parts that share its repairs or its machine are not planned anew. To be sure of one, change the input and plan again."
                : "Where the stock is chosen anew, so is that of the parts that share its repairs or its machine.";
        }
    }

    /// <summary>Names the nearest end, by ratio. Whether to print at all is the larger decision, so it comes first.</summary>
    private static string Conclude(PartCase part, Choice decision, List<BreakEven> breakEvens)
    {
        var sku = part.Sku;
        (BreakEven Of, RangeEnd End)[] Ends(Func<BreakEven, StandingRange> range) =>
            [
                .. breakEvens
                    .SelectMany(one => new[] { range(one).Low, range(one).High }.OfType<RangeEnd>().Select(end => (Of: one, End: end)))
                    .OrderBy(one => one.Of.Current > 0 ? Math.Abs(Math.Log(one.End.Value / one.Of.Current)) : double.PositiveInfinity),
            ];
        var (process, source) = (Ends(one => one.SameProcess), Ends(one => one.Reoptimised));
        if (process.Length + source.Length == 0)
        {
            return $"No single input changes the choice of {decision.Name()} for {sku} within the ranges searched: only its stock would move.";
        }

        var (nearest, end) = process.Length > 0 ? process[0] : source[0];
        var what =
            process.Length == 0 ? $"The choice of {decision.Name()} for {sku}"
            : decision.Option.IsAm() ? $"Printing {sku}"
            : $"Buying {sku} conventionally";
        var change =
            nearest.Current > 0
                ? $" ({(end.Value < nearest.Current ? "-" : "+")}{Percent(Math.Abs((end.Value / nearest.Current) - 1))})"
                : "";
        string Value(double value) =>
            nearest.Input is BreakEvenInput.AmPrice or BreakEvenInput.DevelopmentCost or BreakEvenInput.ConventionalPrice
                ? Price(value, part.Currency)
                : Number(value);
        var verdict = process.Concat(source).All(one => one.Of.Current > 0 && one.End.Value / one.Of.Current is < 0.5 or > 2)
            ? $"holds even if one input doubles or halves, so go ahead unless you doubt the {nearest.Label}"
            : $"is most sensitive to the {nearest.Label}, so check that figure before you commit";
        return $"{what} {verdict}: it is {Value(nearest.Current)} now, and {(end.Value < nearest.Current ? "below" : "above")} "
            + $"{(IsEstimate(part) ? "about " : "")}{Value(end.Value)}{change} {end.Cause}.";
    }
}
