using SparesGrains.Core;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Charts;

internal sealed record Tick(double Value, string Label);

/// <param name="Title">What it measures, with the unit.</param>
internal sealed record Axis(string Title, double Min, double Max, IReadOnlyList<Tick> Ticks)
{
    /// <summary>An axis over the range, widened to round steps of 1, 2 or 5.</summary>
    public static Axis Covering(string title, double min, double max, double leastStep = 0)
    {
        max = max > min + 1e-9 ? max : min + 1;
        var rough = (max - min) / 6;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = Math.Max(
            leastStep,
            power
                * (rough / power) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                }
        );
        var (first, last) = (Math.Floor((min / step) + 1e-9), Math.Ceiling((max / step) - 1e-9));
        var values = Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step);
        return new(title, first * step, last * step, [.. values.Select(value => new Tick(value, Figures.Short(value, last * step)))]);
    }

    public static Axis OfShares(string title, double min, double max)
    {
        var axis = Covering(title, Math.Max(0, Math.Min(min, max - 0.01)), max);
        return axis with { Ticks = [.. axis.Ticks.Select(tick => tick with { Label = Phrases.Percent(tick.Value) })] };
    }

    /// <summary>A slot for each label, at 0, 1, 2 and so on. Only some are written where there are many.</summary>
    public static Axis OfSlots(string title, IReadOnlyList<string> labels)
    {
        // So many characters fit side by side under a narrow chart.
        var fitting = Math.Clamp(40 / Math.Max(1, labels.Max(label => label.Length)), 2, 8);
        var every = (labels.Count + fitting - 1) / fitting;
        return new(
            title,
            -0.5,
            labels.Count - 0.5,
            [.. labels.Select((label, slot) => new Tick(slot, label)).Where(tick => tick.Value % every == 0)]
        );
    }

    /// <summary>How far along the axis a value lies, in percent.</summary>
    public double Place(double value) => Math.Round(100 * (value - Min) / (Max - Min), 2);
}
