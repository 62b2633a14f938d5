namespace SparesGrains.Core.Analyses;

/// <summary>Two values next to each other: a condition holds at the one and not at the other.</summary>
internal readonly record struct Boundary(double Inside, double Outside)
{
    private static readonly double[] Spread = [1.02, 1.25, 2, 5];

    /// <summary>The nearest boundary between the start, where the condition holds, and 0. Null where there is none.</summary>
    public static Boundary? Below(Func<double, bool> holds, double start) =>
        start > 0 ? Along(holds, start, Factors().TakeWhile(factor => factor < 200).Select(factor => start / factor).Append(0)) : null;

    /// <summary>The nearest boundary between the start, where the condition holds, and the end. Null where there is none.</summary>
    public static Boundary? Above(Func<double, bool> holds, double start, double end)
    {
        var first = start > 0 ? start : end / 1000;
        return Along(holds, start, Factors().Select(factor => first * factor).TakeWhile(value => value < end).Append(end));
    }

    /// <summary>
    /// The same for a condition that is slow to test: few steps, which crowd around a guess and widen away from it.
    /// Without a guess they widen from the start.
    /// </summary>
    public static Boundary? Near(Func<double, bool> holds, double start, double end, double? guess)
    {
        var centre =
            guess > 0 ? guess.Value
            : start > 0 ? start
            : end / 1000;
        var steps = Spread
            .SelectMany(factor => new[] { centre / factor, centre * factor })
            .Where(value => value > Math.Min(start, end) && value < Math.Max(start, end))
            .OrderBy(value => Math.Abs(value - start));
        return Along(holds, start, steps.Append(end), precision: 5e-5);
    }

    /// <summary>
    /// Costs jump where a policy changes, so a condition can fail and hold again. A root finder could land on any of those places:
    /// this walks to the first step that fails, and only then bisects.
    /// </summary>
    public static Boundary? Along(Func<double, bool> holds, double start, IEnumerable<double> steps, double precision = 1e-7)
    {
        var inside = start;
        foreach (var step in steps)
        {
            if (!holds(step))
            {
                return Bisect(holds, inside, step, precision);
            }

            inside = step;
        }

        return null;
    }

    /// <summary>Steps of 1% at first, and of 10% far out.</summary>
    private static IEnumerable<double> Factors()
    {
        for (double step = 0.01, factor = 1 + step; ; step = Math.Min(0.1, step + 0.002), factor *= 1 + step)
        {
            yield return factor;
        }
    }

    private static Boundary Bisect(Func<double, bool> holds, double inside, double outside, double precision)
    {
        for (var turn = 0; turn < 40 && Math.Abs(outside - inside) > precision * Math.Abs(inside); turn++)
        {
            var middle = (inside + outside) / 2;
            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }

        return new(inside, outside);
    }
}
