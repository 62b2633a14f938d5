using SparesGrains.Core.Analyses.BreakEvens;
using SparesGrains.Web.Dashboard.Charts;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Analyses;

internal sealed record BreakEvenTable(BreakEvenResult Result, Money Money)
{
    public static string LabelOf(BreakEven one) =>
        one.Input switch
        {
            BreakEvenInput.AmPrice => "Printed price",
            BreakEvenInput.DevelopmentCost => "Development cost",
            BreakEvenInput.AmLeadTimeDays => "Printed lead time",
            BreakEvenInput.BuildHours => "Build time",
            BreakEvenInput.DemandPerYear => "Demand",
            BreakEvenInput.ConventionalPrice => "Conventional price",
            _ => "Conventional lead time",
        };

    public string ValueOf(BreakEven one, double value) =>
        one.Input switch
        {
            BreakEvenInput.AmPrice or BreakEvenInput.ConventionalPrice => Money.Price(value),
            BreakEvenInput.DevelopmentCost => Money.Of(value),
            BreakEvenInput.BuildHours => Figures.Hours(value),
            BreakEvenInput.DemandPerYear => Figures.Yearly(value),
            _ => Figures.Days(value),
        };

    public string RangeOf(BreakEven one, StandingRange range) =>
        range switch
        {
            ({ } low, { } high) => $"{ValueOf(one, low.Value).Split('\u00a0')[0]} to {ValueOf(one, high.Value)}",
            ({ } low, null) => $"from {ValueOf(one, low.Value)}",
            (null, { } high) => $"up to {ValueOf(one, high.Value)}",
            _ => "at any value",
        };

    /// <summary>The range in which the decision stands, with a mark at today's value.</summary>
    public Bar BarOf(BreakEven one)
    {
        var (low, high) = (one.Reoptimised.Low?.Value ?? 0, one.Reoptimised.High?.Value);
        var full = Math.Max(2 * one.Current, 1.2 * high ?? 0) is > 0 and var reach ? reach : 1;
        return new(
            full,
            new Piece((high ?? full) - low, Tone.Teal, $"Stands {RangeOf(one, one.Reoptimised)}; today {ValueOf(one, one.Current)}")
        )
        {
            Start = low,
            Mark = one.Current,
        };
    }
}
