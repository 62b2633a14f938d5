using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Stocking;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Progress;

/// <summary>The fall in AM cost and build time at which AM would win (Pijnappels 6.3.2 and 6.4.2).</summary>
internal static class ProgressAnalysis
{
    private static readonly double[] StepFalls = [0.1, 0.25, 0.5, 0.75];

    public static Outcome<PartProgress> ForPart(PartCase part, CancellationToken cancellation)
    {
        if (part.HasSites is { } hasSites)
        {
            return hasSites;
        }

        var options = part.OptionsAt(part.Inputs);
        var printed = options.Where(option => option.Choice.Option.IsAm()).ToList();
        if (printed.Count == 0)
        {
            return new NotApplicable($"{part.Sku} has no AM option to improve on: add an offer with process am, or a build.");
        }

        if (options.FirstOrDefault(option => !option.Choice.Option.IsAm()) is not { } conventional)
        {
            return new NotApplicable($"{part.Sku} has no conventional offer for AM to beat.");
        }

        if (new PartFacts(part.Inputs).Demand.UnitsPerYear == 0)
        {
            return new NotApplicable($"{part.Sku} has no demand: give it a yearly demand, a history or a repair.");
        }

        bool Wins(Choice choice, Advance advance)
        {
            cancellation.ThrowIfCancellationRequested();
            return part.OptionsAt(advance.Apply(part.Inputs))
                .Any(option =>
                    choice.SameSource(option.Choice)
                    && option.Obstacle is null
                    && (conventional.Obstacle is not null || option.AnnualCost <= conventional.AnnualCost)
                );
        }

        List<OptionProgress> progress =
        [
            .. printed.Select(one => new OptionProgress(
                one.Choice.Option,
                one.Choice.Source,
                one.AnnualCost,
                Advance.Needed(advance => Wins(one.Choice, advance))
            )),
        ];
        var nearest = progress.MinBy(option => option.Falls.Both ?? double.PositiveInfinity)!;
        var (name, rival) = (printed[progress.IndexOf(nearest)].Choice.Name(), conventional.Choice.Name());
        return new PartProgress
        {
            Sku = part.Sku,
            ConventionalAnnualCost = conventional.AnnualCost,
            Options = progress,
            Conclusion = nearest.Falls.Both switch
            {
                0 => $"There is no need to wait: {name} beats {rival} for {part.Sku} today.",
                null => $"Do not wait for AM to improve: no fall in its cost or build time alone makes it beat {rival} for {part.Sku}.",
                _ => $"Look at {part.Sku} again when {Condition(nearest.Falls)}: {name} then beats {rival}.",
            },
        };
    }

    public static Outcome<FleetProgress> ForFleet(Catalog catalog, PlanOptions options, CancellationToken cancellation)
    {
        if (catalog.Builds.Count == 0 && !catalog.Offers.Any(offer => offer.Process == Process.Am))
        {
            return new NotApplicable(
                "The catalog has no AM option to improve on: add offers with process am, or builds. The list of print candidates needs neither."
            );
        }

        var fleet = FleetModel.From(catalog, options.Today);
        FleetSolution Solve(FleetModel model) =>
            FleetOptimiser.Solve(model, options with { Progress = null, ComparePractices = false }, cancellation, withOptions: false);
        var today = Solve(fleet);
        var candidates = Enumerable
            .Range(0, fleet.Parts.Count)
            .Where(index =>
                today.Plan.Parts[index] is { Pinned: false, DemandPerYear: > 0, Sites: null, Plan: { } plan } && !plan.Choice.Option.IsAm()
            )
            .Select(index => new Candidate(
                fleet.Parts[index],
                today.Parts[index].Prices.WithoutPrices(),
                today.Plan.Parts[index].Plan!.AnnualCost
            ))
            .Where(candidate => double.IsFinite(candidate.Extra(Advance.Utmost)))
            .ToArray();

        var extras = new Dictionary<Advance, double[]>();
        double[] Extras(Advance advance) =>
            extras.TryGetValue(advance, out var known)
                ? known
                : extras[advance] = [
                    .. candidates
                        .AsParallel()
                        .AsOrdered()
                        .WithDegreeOfParallelism(options.Threads)
                        .WithCancellation(cancellation)
                        .Select(one => one.Extra(advance)),
                ];
        var first = Advance.Needed(advance => Extras(advance).Any(extra => extra <= 0));
        var all = Advance.Needed(advance => candidates.Length > 0 && Extras(advance).Sum() <= 0);

        Advance[] advances = [.. Enum.GetValues<Lever>().SelectMany(_ => StepFalls, (lever, fall) => new Advance(lever, fall))];
        List<ProgressStep> steps = [StepOf(new(Lever.Both, 0), today.Plan)];
        foreach (var advance in advances)
        {
            options.Progress?.Report(new("planning with better AM", (double)steps.Count / (advances.Length + 1)));
            steps.Add(StepOf(advance, Solve(fleet with { Parts = [.. fleet.Parts.Select(advance.Apply)] }).Plan));
        }

        return new FleetProgress
        {
            Candidates = candidates.Length,
            FirstPart = first,
            AllTogether = all,
            Steps = steps,
            Conclusion =
                Conclude(candidates.Length, first, steps, catalog.Settings.Currency)
                + (
                    today.Plan.Parts.Count(part => part.Sites is not null) is > 0 and var withSites
                        ? $" The plans count the {Count(withSites, "part")} with several stock points, but the falls that AM needs leave them out."
                        : ""
                ),
        };
    }

    private static ProgressStep StepOf(Advance advance, FleetPlan plan) =>
        new(
            advance.Lever,
            advance.Fall,
            plan.Parts.Count(part => part.Plan?.Choice.IsPrinted == true),
            plan.AnnualCost,
            plan.UnmetTargets.Count
        );

    /// <param name="falls">With a fall of both that will do.</param>
    private static string Condition(Falls falls)
    {
        string?[] ways =
        [
            falls.Cost is { } cost ? $"AM costs have fallen by {Percent(cost)}" : null,
            falls.BuildTime is { } time ? $"build times have fallen by {Percent(time)}" : null,
            falls.Both == falls.Cost || falls.Both == falls.BuildTime
                ? null
                : $"costs and build times have both fallen by {Percent(falls.Both!.Value)}",
        ];
        return string.Join(", or ", ways.OfType<string>());
    }

    private static string Conclude(int candidates, Falls first, List<ProgressStep> steps, string? currency)
    {
        var (today, halved) = (steps[0], steps.First(step => step is { Lever: Lever.Both, Fall: 0.5 }));
        var saving = today.AnnualCost - halved.AnnualCost;
        var effect =
            $"With AM costs and build times halved, the plan prints {Count(halved.PrintedParts, "part")} instead of "
            + $"{Number(today.PrintedParts)} and costs {Money(Math.Abs(saving), currency)} a year {(saving < -0.005 ? "more" : "less")}.";
        return (candidates, first.Both) switch
        {
            (0, _) => $"{effect} Every part that AM can serve is printed already, so there is nothing to wait for.",
            (_, null) => $"{effect} No fall in cost or build time alone moves another part to AM, so there is nothing to wait for.",
            (_, 0) =>
                $"{effect} Some parts are cheaper to print already and are held back by the rest of the plan: look at the machines' hours first.",
            _ => $"{effect} Plan again when {Condition(first)}: the next part is then cheaper to print.",
        };
    }

    private sealed record Candidate(PartInputs Inputs, ShadowPrices Prices, double ConventionalCost)
    {
        /// <summary>What printing costs a year more than buying. Infinite where it cannot meet the targets.</summary>
        public double Extra(Advance advance)
        {
            var model = new StockPointModel(advance.Apply(Inputs));
            var best = model.Best(model.Open(Prices).FindAll(source => source.Supply.Option.IsAm()), Prices, Detail.Search);
            return best is { Rank.IsFeasible: true } ? best.Rank.PricedCost - ConventionalCost : double.PositiveInfinity;
        }
    }
}
