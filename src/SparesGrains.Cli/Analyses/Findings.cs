using System.CommandLine;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Planning;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary>What the commands of all analyses share.</summary>
internal static class Findings
{
    public static PartCase ReadPart(this CatalogInput input, ParseResult parse, string sku)
    {
        var catalog = input.Read(parse);
        var part = CatalogInput.FindPart(catalog, sku);
        return input.Planned(parse, options => PartCase.Of(catalog, part.Sku, options, CancellationToken.None)!);
    }

    /// <summary>Does work that plans, and shows how far it is.</summary>
    public static T Planned<T>(this CatalogInput input, ParseResult parse, Func<PlanOptions, T> work)
    {
        using var progress = new Terminal(parse).Progress();
        return work(new(input.Today(parse)) { Progress = progress });
    }

    /// <summary>Shows a result and ends in its conclusion. CSV holds one table, so there the conclusion is a notice.</summary>
    public static int Show<T, TRow>(
        this Outcome<T> outcome,
        ParseResult parse,
        FormatOption format,
        Action<Terminal, T> forPeople,
        IReadOnlyList<ReportColumn<TRow>> columns,
        Func<T, IEnumerable<TRow>> rows)
        where T : class, IFinding
    {
        var (terminal, result) = (new Terminal(parse), outcome.Result ?? throw new BadInputException(outcome.Conclusion));
        switch (format.Of(parse))
        {
            case OutputFormat.Json:
                terminal.Json(result);
                break;
            case OutputFormat.Csv:
                terminal.Csv(columns, rows(result));
                terminal.Notice(result.Conclusion);
                break;
            default:
                forPeople(terminal, result);
                terminal.Heading(result.Conclusion);
                break;
        }

        return ExitCodes.Done;
    }

    public static void Notes(this Terminal terminal, IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            terminal.Line($"  {note}");
        }
    }
}
