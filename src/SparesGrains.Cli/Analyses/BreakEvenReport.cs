using SparesGrains.Core;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.BreakEvens;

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

        terminal.Heading($"Break-evens: how far each input can move before {result.Decision.Name()} gives way");
        terminal.Table<BreakEven>(
            [
                new("input", one => one.Source is null ? one.Label : $"{one.Label} ({one.Source})"),
                new("now", one => one.Current, Files.Writing.Style.Number),
                new("stock_held", one => Describe(one.PoliciesHeld, one)),
                new("stock_chosen_anew", one => Describe(one.Reoptimised, one)),
            ],
            result.BreakEvens);

        var process = result.BreakEvens.Where(one => one.SameProcess != one.Reoptimised).ToList();
        if (process.Count > 0)
        {
            terminal.Heading("Past those ends the process itself still stands");
            terminal.Facts(process.Select(one => (one.Label, (string?)Describe(one.SameProcess, one))));
        }

        terminal.Notes(result.Notes);
        terminal.Heading(result.Conclusion);
    }

    private static string Describe(StandingRange range, BreakEven input)
    {
        string?[] ends =
        [
            range.Low is { } low ? $"below {Phrases.Number(low.Value)} {low.Cause}" : null,
            range.High is { } high ? $"above {Phrases.Number(high.Value)} {high.Cause}" : null,
        ];
        return range is (null, null) ? $"stands from 0 to {Phrases.Number(input.SearchedUpTo)}" : string.Join("; ", ends.OfType<string>());
    }
}
