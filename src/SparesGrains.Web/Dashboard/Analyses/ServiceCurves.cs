using SparesGrains.Contracts.Views;
using SparesGrains.Core;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using SparesGrains.Web.Dashboard.Charts;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Analyses;

internal static class ServiceCurves
{
    private const int MostLines = 5;

    /// <summary>Options that cost more than this many times the plan would flatten the rest.</summary>
    private const double Reach = 3;

    /// <summary>So would the policies of an option that cost more than this many times its best.</summary>
    private const double Spread = 2;

    /// <summary>Yearly cost against service, a line for each of the best options. Null where no option has a choice of stock.</summary>
    public static Plot? Of(PartView view, Money money)
    {
        var (part, model, terms) = (view.Plan, new StockPointModel(view.Inputs), view.Prices.WithoutPrices());
        if (part.Plan is not { } plan)
        {
            return null;
        }

        // A part that repairs may wait for can serve them well with no stock at all.
        var target = model.Facts.FillRateTarget;
        var mayWait = target == 0 && view.Inputs.Uses.Count > 0;
        var measure = mayWait ? "On-time rate" : "Fill rate";
        double RateOf(OptionPlan one) => mayWait ? one.OnTimeRate : one.FillRate;
        Point PointOf(OptionPlan one) =>
            new(
                RateOf(one),
                one.AnnualCost,
                $"{one.Choice.Source}, {one.Choice.Policy()}\n{measure} {one.Method.Rate(RateOf(one))}, {money.Of(one.AnnualCost)} a year"
            );

        var (lines, free) = (new List<Series>(), new List<Tone> { Tone.Slate, Tone.Blue, Tone.Teal, Tone.Violet, Tone.Amber, Tone.Rose });
        var near = part.Options.Where((option, rank) => rank < 2 || option.AnnualCost <= Reach * plan.AnnualCost);
        foreach (var best in near.Take(MostLines))
        {
            var (choice, curve) = (best.Choice, model.ServiceCurve(best.Choice, terms));
            var shown = curve.Where(one => one.AnnualCost <= Spread * best.AnnualCost && RateOf(one) >= RateOf(best) / 2).ToList();

            // Two suppliers of one option cannot both have its colour.
            var tone = free.Contains(choice.Option.Tone()) ? choice.Option.Tone() : free[^1];
            free.Remove(tone);
            lines.Add(
                new($"{choice.Option.Label()} · {choice.Source}", tone, [.. (shown.Count > 2 ? shown : curve).Select(PointOf)])
                {
                    Marked = true,
                }
            );
        }

        if (lines.All(line => line.Points.Count < 2))
        {
            return null;
        }

        var points = lines.SelectMany(line => line.Points).Append(PointOf(plan)).ToList();
        return new(
            $"Yearly cost against service. The plan: {PointOf(plan).Tip}",
            Axis.OfShares(measure, Math.Min(points.Min(point => point.X), target > 0 ? target : 1), 1),
            Axis.Covering(money.Title("Yearly cost"), points.Min(point => point.Y), points.Max(point => point.Y))
        )
        {
            Lines = lines,
            Picks = [new("Plan", lines[0].Tone, PointOf(plan))],
            Limit = target > 0 ? new(target, $"Target {Figures.Target(target)}") : null,
        };
    }
}
