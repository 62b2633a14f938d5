using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Frontiers;

/// <summary>What each level of service costs a group in stock, beside a flat target and today's practice.</summary>
/// <param name="Curve">Null where there is none, and <paramref name="Missing"/> says why.</param>
/// <param name="Target">The group's in the catalog.</param>
internal sealed record FrontierAnalysis(GroupCurve? Curve, Settings Settings, double? Target, string Missing)
{
    /// <summary>A sample of this size puts the stock within about 1%, in a few seconds.</summary>
    private const int MostParts = 20_000;

    /// <summary>The curve and the plan mostly differ by under a percent, so a second attempt is nearly always within a budget.</summary>
    private const int MostAttempts = 5;

    private static readonly double[] Targets =
    [
        0.5,
        0.6,
        0.7,
        0.75,
        0.8,
        0.85,
        0.88,
        0.9,
        0.92,
        0.93,
        0.94,
        0.95,
        0.96,
        0.97,
        0.98,
        0.985,
        0.99,
        0.995,
    ];

    /// <summary>Plans the group's parts, and those that are tied to them.</summary>
    /// <param name="name">Default: the fleet's group, whether it has a target yet or not.</param>
    public static FrontierAnalysis Of(Catalog catalog, string? name, PlanOptions options, CancellationToken cancellation)
    {
        var fleet = FleetModel.From(catalog, options.Today);
        var (id, names) = (name ?? GroupDirectory.Fleet, List([.. fleet.Groups.Select(group => group.Id)]));
        var known = fleet.Groups.FirstOrDefault(group => Ids.Same(group.Id, id));
        if (known is null && !Ids.Same(id, GroupDirectory.Fleet))
        {
            return new(
                null,
                catalog.Settings,
                null,
                $"There is no group {id}. {(fleet.Groups.Count == 0 ? "The catalog has no service_groups." : $"There are {names}.")}"
            );
        }

        var tied = FleetModel.Joining([
            .. fleet.Blocks().Where(block => block.Parts.SelectMany(part => part.Places).Any(place => GroupCurve.Counts(place, known))),
        ]);
        var solution = FleetOptimiser.Solve(tied, options, cancellation, withOptions: false);
        var curve = GroupCurve.Of(
            known ?? FleetTarget.GroupFor(catalog.Settings),
            tied,
            solution,
            MostParts,
            new(options.Threads, cancellation)
        );
        var missing =
            known is null && fleet.Groups.Count > 0
                ? $"Every part with direct demand is in a group of its own. Name one of them: {names}."
                : $"No part of {(known is null ? "the fleet" : $"group {id}")} has direct demand and a source. Repairs have the targets of their LRUs.";
        return new(curve, catalog.Settings, known?.FillRateTarget, missing);
    }

    /// <summary>The catalog with a new target for a group.</summary>
    public static Catalog WithTarget(Catalog catalog, string group, double target) =>
        Ids.Same(group, GroupDirectory.Fleet)
        && (catalog.Settings.FleetFillRateTarget is not null || !catalog.ServiceGroups.Any(row => Ids.Same(row.Id, group)))
            ? catalog with
            {
                Settings = catalog.Settings with { FleetFillRateTarget = target },
            }
            : catalog with
            {
                ServiceGroups =
                [
                    .. catalog.ServiceGroups.Select(row => Ids.Same(row.Id, group) ? row with { FillRateTarget = target } : row),
                ],
            };

    /// <summary>The whole plan at a target. Where its stock comes out over a budget, the curve is asked again for as much less.</summary>
    public (Catalog Catalog, FleetPlan Plan) Plan(
        Catalog catalog,
        double target,
        double? stockBudget,
        PlanOptions options,
        CancellationToken cancellation
    )
    {
        var (id, aim) = (Curve!.Group.Id, stockBudget);
        for (var attempt = 1; ; attempt++)
        {
            var changed = WithTarget(catalog, id, target);
            var plan = FleetPlanner.Plan(FleetModel.From(changed, options.Today), options, withOptions: true, cancellation);
            var stock = plan
                .Parts.Where(part => part.StockPoints.Any(point => point.GroupWeight > 0 && Ids.Same(point.ServiceGroup, id)))
                .Sum(part => part.Plan!.StockValue);
            aim *= stockBudget / stock;
            if (!(stock > stockBudget) || attempt == MostAttempts || target == 0)
            {
                return (changed, plan);
            }

            target = Math.Min(Math.Round(target - (1.0 / GroupCurve.Steps), 4), Curve.Within(aim!.Value)?.Target ?? 0);
        }
    }

    /// <summary>The curve, with the point of a fill rate or of a stock budget if one is given.</summary>
    public Outcome<FrontierResult> Result(double? fillRate = null, double? stockBudget = null)
    {
        if (Curve is not { } curve)
        {
            return new NotApplicable(Missing);
        }

        var pick =
            fillRate is { } target ? curve.At(target)
            : stockBudget is { } budget ? curve.Within(budget)
            : null;
        if (stockBudget is not null && pick is null)
        {
            return new NotApplicable(
                $"The least stock that the parts' own targets, minimums and batches allow is worth {Money(curve.At(0).StockValue, Settings.Currency)}."
            );
        }

        var points = Targets
            .Select(curve.At)
            .Where(point => point.FillRate >= point.Target - 1e-9)
            .Reverse()
            .DistinctBy(point => point.AnnualCost)
            .Reverse();
        return new FrontierResult(curve.Group.Id, curve.Group.Weight ?? default, curve.Parts, [.. points], Conclude(curve))
        {
            Flat = curve.Flat,
            FlatTarget = Settings.FillRateTargetOf(new() { Sku = "" }, hasDirectDemand: true),
            Today = curve.Today,
            PartsWithLevels = curve.PartsWithLevels,
            Target = Target,
            AtTarget = Target is { } own ? curve.At(own) : null,
            Pick = pick,
            Method = curve.Method,
        };
    }

    private string Conclude(GroupCurve curve)
    {
        var (flat, what) = (curve.Flat, curve.Group.Weight == GroupWeight.Units ? "units" : "requests");
        var same = curve.At(FleetTarget.TargetFor(flat));
        return $"A target for each part serves {Percent(same.Target!.Value)} of the {what} with {Money(flat.StockValue, Settings.Currency)} of stock. "
            + $"One target for all {Count(curve.Parts, "part")} does that with {Money(same.StockValue, Settings.Currency)}.";
    }
}
