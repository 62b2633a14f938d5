using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Planning;

/// <summary>Shows what a result owes to defaults and to doubtful values.</summary>
internal static class CatalogNotes
{
    private const int TargetsMentioned = 20;

    /// <summary>For output that has no place for them.</summary>
    public static void Mention(Terminal terminal, PlanNotes notes, IReadOnlyList<UnmetTarget> unmet)
    {
        if (notes.Defaults.Count > 0)
        {
            terminal.Notice(
                $"notice: defaults used: {string.Join(", ", notes.Defaults.Select(used => $"{used.Column} {Figures.Number(used.Value)}"))}"
            );
        }

        if (notes.Doubts.Count > 0)
        {
            terminal.Notice($"notice: {Phrases.Count(notes.Doubts.Count, "doubtful value")}; 'spares check' lists them");
        }

        foreach (var target in unmet.Take(TargetsMentioned))
        {
            terminal.Notice($"unmet: {target.Kind} {target.Id}: {target.Cause}");
        }

        if (unmet.Count > TargetsMentioned)
        {
            terminal.Notice($"unmet: {Figures.Count(unmet.Count - TargetsMentioned)} more");
        }
    }

    public static void ShowDefaults(Terminal terminal, IReadOnlyList<UsedDefault> defaults)
    {
        if (defaults.Count > 0)
        {
            terminal.Heading("Defaults that this answer depends on");
            terminal.Table(
                [
                    new("column", used => used.Column),
                    new("default", used => used.Value, Style.Number),
                    new("rows", used => used.Rows, Style.Count),
                    new("meaning", used => used.Effect),
                ],
                defaults
            );
        }
    }

    /// <param name="rest">Where to find each of them.</param>
    public static void ShowDoubts(Terminal terminal, IReadOnlyList<Doubt> doubts, string rest)
    {
        if (doubts.Count > 0)
        {
            terminal.Heading($"Doubtful values, planned as given ({rest})");
            terminal.Table(
                [new("concern", same => same.Key), new("rows", same => same.Count(), Style.Count), new("first", same => same.First().Id)],
                doubts.GroupBy(doubt => doubt.Concern)
            );
        }
    }
}
