using SparesGrains.Core.Analyses.Transitions;
using SparesGrains.Web.Dashboard.Charts;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Analyses;

/// <summary>How a part's transition to printing is likely to go, year by year.</summary>
internal sealed record Timeline(TransitionResult Result)
{
    public Plot Plot() =>
        new(
            $"The chances, year by year, that printing is qualified and that the tooling is kept. {Result.Conclusion}",
            Axis.OfSlots("Year, where 1 is the coming one", [.. Result.Years.Select(year => $"{year.Year}")]),
            Axis.OfShares("Chance, as it depends on how demand turns out", 0, 1)
        )
        {
            Lines =
            [
                Line("Printing is qualified", Tone.Blue, year => year.AmPrepared),
                Line("The tooling is kept", Tone.Amber, year => year.ToolingHeld),
            ],
        };

    private Series Line(string name, Tone tone, Func<TransitionYear, double> chance) =>
        new(
            name,
            tone,
            [
                .. Result.Years.Select(
                    (year, slot) => new Point(slot, chance(year), $"Year {year.Year}\n{name}: {Figures.Percent(chance(year))}")
                ),
            ]
        )
        {
            Marked = Result.Years.Count <= 40,
        };
}
