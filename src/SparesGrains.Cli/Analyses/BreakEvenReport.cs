using SparesGrains.Core;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.BreakEvens;
using SparesGrains.Core.Catalogs;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary>The break-evens of <c>spares explain</c>, for people.</summary>
internal static class BreakEvenReport
{
    public static void Show(Terminal terminal, Outcome<BreakEvenResult> outcome)
    {
        if (outcome.Result is not { } result)
        {
            terminal.Heading($"No break-evens. {outcome.Conclusion}");
            return;
        }

        var inputs = result.BreakEvens;
        Show(terminal, $"Break-evens: how far each input can move before {result.Decision.Name()} gives way", inputs, one =>
            one.Reoptimised
        );
        Show(
            terminal,
            "Where that differs if reorder points and order quantities stay as they are",
            [.. inputs.Where(one => !Ends(one, one.PoliciesHeld).SequenceEqual(Ends(one, one.Reoptimised)))],
            one => one.PoliciesHeld
        );
        Show(
            terminal,
            $"Where the part stays {(result.Decision.Option.IsAm() ? "printed" : "conventional")} past a break-even, in another way",
            [.. inputs.Where(one => !Ends(one, one.SameProcess).SequenceEqual(Ends(one, one.Reoptimised)))],
            one => one.SameProcess
        );
        terminal.Notes(result.Notes);
        terminal.Heading(result.Conclusion);
    }

    private static void Show(Terminal terminal, string heading, IReadOnlyList<BreakEven> inputs, Func<BreakEven, StandingRange> range)
    {
        if (inputs.Count == 0)
        {
            return;
        }

        terminal.Heading(heading);
        terminal.Table<(BreakEven Input, string End, string? Cause)>(
            [
                new("input", row => row.Input.Source is { } source ? $"{row.Input.Label} ({source})" : row.Input.Label),
                new("now", row => row.Input.Current, Style.Number),
                new("break-even", row => row.End),
                new("then", row => row.Cause),
            ],
            inputs.SelectMany(input => Ends(input, range(input)), (input, end) => (input, end.End, end.Cause))
        );
    }

    private static IEnumerable<(string End, string? Cause)> Ends(BreakEven input, StandingRange range)
    {
        if (range.Low is { } low)
        {
            yield return ($"below {Phrases.Number(low.Value)}", low.Cause);
        }

        if (range.High is { } high)
        {
            yield return ($"above {Phrases.Number(high.Value)}", high.Cause);
        }

        if (range is (null, null))
        {
            yield return ($"none up to {Phrases.Number(input.SearchedUpTo)}", null);
        }
    }
}
