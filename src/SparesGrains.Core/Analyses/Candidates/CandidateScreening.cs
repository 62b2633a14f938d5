using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Analyses.Candidates;

/// <summary>Which parts are worth printing, and at what price, before anyone has a quote.</summary>
internal static class CandidateScreening
{
    /// <summary>Of the work, where the fleet is planned first.</summary>
    private const double ShareOfPlanning = 0.7;

    public static Outcome<CandidateList> Of(Catalog catalog, PlanOptions options, CancellationToken cancellation)
    {
        var fleet = FleetModel.From(catalog, options.Today);
        var solution = FleetOptimiser.Solve(fleet, options.ForStep(0, ShareOfPlanning), cancellation, withOptions: false);
        options.Progress?.Report(new("Finding the target prices", ShareOfPlanning));
        return Of(
            catalog,
            PrintAssumptions.Of(catalog.Settings),
            [.. fleet.Parts.Select((part, index) => new PlannedPart(part, solution.Parts[index].Prices, solution.Plan.Parts[index]))],
            new(options.Threads, cancellation)
        );
    }

    /// <param name="catalog">Only its currency, machines and bureaus are read.</param>
    public static Outcome<CandidateList> Of(
        Catalog catalog,
        PrintAssumptions assumed,
        IReadOnlyList<PlannedPart> parts,
        ParallelRunner runner
    )
    {
        var printers = new Printers(catalog.Machines, catalog.Bureaus);
        List<PrintCandidate> ranked =
        [
            .. runner
                .Select(parts, part => Of(part, assumed, printers))
                .OfType<PrintCandidate>()
                .OrderBy(one => (one.Feasibility == Feasibility.RuledOut, !one.NeedsSource))
                .ThenByDescending(one => one.NeedsSource ? one.DemandPerYear : one.Saving)
                .ThenBy(one => one.Sku, Ids.Comparer),
        ];
        return ranked.Count > 0
            ? new CandidateList(assumed, catalog.Settings.Currency, ranked)
            : new NotApplicable("No part in use lacks a print option, so the plan already says which to print.");
    }

    /// <summary>Null for a part that has a print option, or is superseded.</summary>
    /// <param name="withPrice">Whether to find the target price, which is most of the work.</param>
    public static PrintCandidate? Of(PlannedPart part, PrintAssumptions assumed, Printers printers, bool withPrice = true)
    {
        var whole = PartModel.Of(part.Inputs);
        if (
            part.Inputs.Part.SupersededBy is not null
            || whole.StockPoints.Any(point => Array.Exists(point.Supplies, supply => supply.Option.IsAm()))
        )
        {
            return null;
        }

        var (feasibility, note) = printers.Check(part.Inputs.Part);
        var bare = new PrintCandidate
        {
            Sku = whole.Sku,
            Name = part.Inputs.Part.Name,
            DemandPerYear = part.Plan.DemandPerYear,
            PriceToday = (part.Plan.Current ?? part.Plan.Plan)?.UnitCost,
            Feasibility = feasibility,
            FeasibilityNote = note,
            Reason = "",
        };
        if (whole is not StockPointModel model)
        {
            return bare with
            {
                NeedsSource = part.Plan.Plan is null,
                Reason = part.Plan.Plan is null
                    ? part.Plan.Problem!
                    : $"It has {whole.StockPoints.Count} stock points, so no target price is worked out. With a quote, the plan weighs printing it.",
            };
        }

        return part.Plan.Plan is { } plan
            ? Priced(bare, model, plan, new(model, part.Prices, assumed), withPrice)
            : bare with
            {
                NeedsSource = true,
                Reason = model.WhyNoSource(part.Prices),
            };
    }

    private static PrintCandidate Priced(PrintCandidate bare, StockPointModel part, OptionPlan plan, TrialQuote trial, bool withPrice)
    {
        var price = bare.PriceToday!.Value;
        if (trial.AsSource(price) is not { } printed)
        {
            return bare with { Reason = CandidateReasons.NotOpen(part) };
        }

        var (bureauMisses, rivalMisses) = (printed.Policy.Rank.MissesOwnTarget, trial.RivalMissesOwnTarget(price));
        if (printed.Policy.Rank.CapMiss > 0 || (bureauMisses && !rivalMisses))
        {
            return bare with { Reason = CandidateReasons.MissesTarget(part.Facts) };
        }

        if (rivalMisses && !bureauMisses)
        {
            return bare with
            {
                NeedsSource = true,
                Reason = $"A bureau would meet a target that the plan misses. {plan.Obstacle}".TrimEnd(),
            };
        }

        var best = trial.AsFallback(price) is { } fallback && fallback.Extra < printed.Extra ? fallback : printed;
        return bare with
        {
            TargetPrice = withPrice ? trial.BreakEven(price) : null,
            Saving = 0 - best.Extra,
            StockReleased = plan.StockValue - best.Plan.StockValue,
            Reason = CandidateReasons.Of(part, plan, best),
            Method = part.Needs.Length > 0 || trial.HasFinalOrder || plan.Method != Method.Exact ? Method.Approximate : Method.Exact,
        };
    }
}

/// <summary>A part with what the fleet's plan, in a batch or live, charges it and has chosen for it.</summary>
internal sealed record PlannedPart(PartInputs Inputs, ShadowPrices Prices, PartPlan Plan);
