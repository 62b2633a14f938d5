using System.CommandLine;
using Microsoft.AspNetCore.WebUtilities;
using SparesGrains.Core;
using SparesGrains.Core.Live.Audit;

namespace SparesGrains.Cli.Server;

/// <summary>What <c>import</c> and <c>send</c> share. The server reads their files, with the reader that every command uses.</summary>
internal static class FileUpload
{
    private const int ChangesShown = 20;

    public static string PathOf(
        string route,
        string name,
        ReadFlags flags,
        ParseResult parse,
        bool dryRun,
        params (string Name, string? Value)[] more
    )
    {
        var options = flags.Of(parse);
        (string Name, string? Value)[] parameters =
        [
            ("name", name),
            .. options.Map.Select(map => (options.Optional.Contains(map) ? "map_if_present" : "map", map)),
            .. options.Where.Select(where => ("where", where)),
            .. options.Set.Select(set => ("set", set)),
            ("sheet", options.Sheet),
            ("decimal", options.Decimal?.ToName()),
            ("dates", options.Dates?.ToName()),
            ("encoding", options.Encoding),
            ("sum_history", options.SumHistory ? "true" : null),
            ("repeats", options.Repeats?.ToName()),
            ("hidden_rows", options.HiddenRows?.ToName()),
            ("skip_bad_rows", options.SkipBadRows ? "true" : null),
            ("forget_mapping", flags.ForgetsMapping(parse) ? "true" : null),
            ("dry_run", dryRun ? "true" : null),
            .. more,
        ];
        return QueryHelpers.AddQueryString(route, parameters.Select(one => KeyValuePair.Create(one.Name, one.Value)));
    }

    public static void ShowPreview(this Terminal terminal, PreviewSummary preview)
    {
        terminal.Facts(
            ("Parts added", Figures.Count(preview.PartsAdded)),
            ("Parts removed", Figures.Count(preview.PartsRemoved)),
            ("Values changed", Figures.Count(preview.Review?.Changed ?? 0)),
            ("Decisions opened", preview.DecisionsOpened == 0 ? null : Figures.Count(preview.DecisionsOpened)),
            ("Plans changed", Figures.Count(preview.PartsChanged)),
            ("Annual cost", $"{Figures.Money(preview.AnnualCostBefore)} now, {Figures.Money(preview.AnnualCostAfter)} after"),
            ("Unmet targets", $"{Figures.Count(preview.UnmetTargetsBefore)} now, {Figures.Count(preview.UnmetTargetsAfter)} after")
        );
        terminal.Notes(preview.History?.Notes ?? []);
        terminal.ShowValues(preview.Review ?? EditReview.None);
        terminal.ShowSome([.. preview.Changes.Select(change => change.ToString())]);
    }

    /// <summary>Old values beside new ones, and what is doubtful about them.</summary>
    public static void ShowValues(this Terminal terminal, EditReview review)
    {
        var shown = review.Values.Take(ChangesShown).ToList();
        if (shown.Count == 0)
        {
            return;
        }

        terminal.Heading(review.Changed > shown.Count ? $"The {shown.Count} values that matter most" : "Values");
        terminal.Table<FieldChange>(
            [
                new("row", one => one.Row is "" ? one.Table : one.Row),
                new("value", one => one.Label),
                new("now", one => one.Show(one.Before)),
                new("would_be", one => one.Show(one.After)),
            ],
            shown
        );
        terminal.Notes(shown.Where(one => one.Warning is not null).Select(one => $"Warning: {one.Row}: {one.Warning}"));
        terminal.Notes(shown.Where(one => one.OverwritesEdit).Select(one => $"Overwrites a planner's edit: {one}"));
        terminal.Notes(
            review.Warnings + review.Overwrites > shown.Count
                ? [$"In all {review.Warnings} warnings, and {review.Overwrites} edits overwritten."]
                : []
        );
        terminal.Line();
    }

    public static Option<bool> ConfirmFlag() =>
        new("--confirm") { Description = "Its implausible values are meant: do not hold them, nor put them on the work list." };

    public static void ShowSome(this Terminal terminal, IReadOnlyList<string> lines)
    {
        foreach (var line in lines.Take(ChangesShown).Concat(lines.Count > ChangesShown ? ["and more"] : []))
        {
            terminal.Line($"  {line}");
        }
    }
}
