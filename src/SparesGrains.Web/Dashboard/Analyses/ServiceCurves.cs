using SparesGrains.Contracts.Views;
using SparesGrains.Core;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Dashboard.Charts;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Analyses;

internal static class ServiceCurves
{
    private const int MostLines = 5;

    /// <summary>Options that cost more than this many times the plan would flatten the rest.</summary>
    private const double Reach = 3;

    /// <summary>Yearly cost against fill rate, a line for each of the best options. Null where no option has a choice of stock.</summary>
    public static Plot? Of(PartView view, Money money)
    {
        var (part, model, terms) = (view.Plan, new PartModel(view.Inputs), view.Terms.WithoutPrices());
        if (part.Plan is not { } plan)
        {
            return null;
        }

        Point PointOf(OptionPlan one) => new(
            one.FillRate,
            one.AnnualCost,
            $"{one.Choice.Source}, {one.Choice.Policy()}\n{one.Method.Rate(one.FillRate)} fill rate, {money.Of(one.AnnualCost)} a year");

        var (lines, free) = (new List<Series>(), new List<Tone> { Tone.Slate, Tone.Blue, Tone.Teal, Tone.Violet, Tone.Amber, Tone.Rose });
        var near = part.Options.Where((option, rank) => rank < 2 || option.AnnualCost <= Reach * plan.AnnualCost);
        foreach (var choice in near.Take(MostLines).Select(option => option.Choice))
        {
            // Two suppliers of one option cannot both have its colour.
            var tone = free.Contains(choice.Option.Tone()) ? choice.Option.Tone() : free[^1];
            free.Remove(tone);
            lines.Add(new($"{choice.Option.Label()} · {choice.Source}", tone, [.. model.ServiceCurve(choice, terms).Select(PointOf)]) { Marked = true });
        }

        if (lines.All(line => line.Points.Count < 2))
        {
            return null;
        }

        var points = lines.SelectMany(line => line.Points).Append(PointOf(plan)).ToList();
        var target = model.Facts.FillRateTarget;
        return new(
            $"Yearly cost against fill rate. The plan: {PointOf(plan).Tip}",
            Axis.OfShares("Fill rate", Math.Min(points.Min(point => point.X), target > 0 ? target : 1), 1),
            Axis.Covering(money.Title("Yearly cost"), points.Min(point => point.Y), points.Max(point => point.Y)))
        {
            Lines = lines,
            Pick = new("Plan", lines[0].Tone, PointOf(plan)),
            Limit = target > 0 ? new(target, $"Target {Figures.Target(target)}") : null,
        };
    }
}
