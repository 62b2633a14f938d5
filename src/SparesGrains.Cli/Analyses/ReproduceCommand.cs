using System.CommandLine;
using System.Globalization;
using SparesGrains.Core;
using SparesGrains.Files;
using SparesGrains.Files.Writing;
using SparesGrains.Papers;

namespace SparesGrains.Cli.Analyses;

/// <summary><c>spares reproduce</c>: the papers' figures as published, as reproduced, and as they should be.</summary>
internal static class ReproduceCommand
{
    private static readonly ReportColumn<Row>[] Rows =
    [
        new("paper", row => row.Paper),
        new("table", row => row.Table),
        new("figure", row => row.Figure.Name),
        new("published", row => (double?)row.Figure.Published, Style.Number),
        new("reproduced", row => row.Figure.Reproduced, Style.Number),
        new("right", row => row.Figure.Right, Style.Number),
        new("agrees", row => row.Figure.Agrees),
    ];

    private static readonly ReportColumn<Figure>[] Columns =
    [
        new("figure", figure => figure.Name),
        new(
            "published",
            figure => figure.Published?.ToString($"N{figure.Published.Value.Scale}", CultureInfo.InvariantCulture),
            Style.Number
        ),
        new("reproduced", figure => Digits(figure, figure.Reproduced), Style.Number),
        new("right", figure => Digits(figure, figure.Right), Style.Number),
        new("", figure => figure.Agrees == false ? "not reproduced" : null),
    ];

    public static Command Create()
    {
        var command = new Command(
            "reproduce",
            "The five papers' figures: published, reproduced under their own conventions, and right."
        ).WithExample("spares reproduce", "spares reproduce grootens tang --format csv");
        var papers = new Argument<string[]>("PAPER") { Description = $"Any of {string.Join(", ", Reproductions.Names)}. Default: all." };
        command.Arguments.Add(papers);
        var format = new FormatOption(command);
        command.SetAction(parse =>
        {
            var terminal = new Terminal(parse);
            var names = parse.GetValue(papers) is { Length: > 0 } asked
                ? asked.Select(Known).Distinct().ToList()
                : [.. Reproductions.Names];
            List<Reproduction> results;
            using (terminal.Progress("computing"))
            {
                results = names.ConvertAll(Reproductions.Of);
            }

            Show(terminal, format.Of(parse), results);
            return ExitCodes.Done;
        });
        return command;
    }

    private static string Known(string name) =>
        Reproductions.Names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException($"There is no paper '{name}': choose from {string.Join(", ", Reproductions.Names)}.");

    private static void Show(Terminal terminal, OutputFormat format, List<Reproduction> papers)
    {
        var rows = papers
            .SelectMany(paper =>
                paper.Tables.SelectMany(table => table.Figures.Select(figure => new Row(paper.Paper, table.Title, figure)))
            )
            .ToList();
        var compared = papers
            .SelectMany(paper => paper.Tables)
            .Where(table => !table.IsOtherReading)
            .SelectMany(table => table.Figures)
            .Where(figure => figure.Agrees is not null)
            .ToList();
        var conclusion =
            $"{compared.Count(figure => figure.Agrees == true)} of {compared.Count} published figures "
            + "come out again under the papers' own conventions. Where the right value differs from a paper's, decide by the right one.";
        if (format == OutputFormat.Csv)
        {
            terminal.Csv(Rows, rows);
            terminal.Notice(conclusion);
            return;
        }

        if (format == OutputFormat.Json)
        {
            terminal.Json(new { Papers = papers, Conclusion = conclusion });
            return;
        }

        foreach (var paper in papers)
        {
            terminal.Heading($"{paper.Source}\n{new string('=', paper.Source.Length)}");
            foreach (var table in paper.Tables)
            {
                terminal.Heading(table.Title);
                terminal.Table(Columns, table.Figures);
                terminal.Notes([table.Note]);
            }
        }

        terminal.Heading(conclusion);
    }

    /// <summary>As many decimals as the paper prints, and four significant digits at least.</summary>
    private static string? Digits(Figure figure, double? value) =>
        value is not { } number ? null
        : figure.Published is { Scale: > 0 and var scale } && Math.Abs(number) >= Math.Pow(10, 3 - scale)
            ? number.ToString($"N{scale}", CultureInfo.InvariantCulture)
        : Phrases.Number(number);

    private sealed record Row(string Paper, string Table, Figure Figure);
}
