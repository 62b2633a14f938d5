using System.CommandLine;
using SparesGrains.Core.Analyses;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary>How the commands of all analyses show what they found.</summary>
internal static class Findings
{
    /// <summary>Shows a result and ends in its conclusion. CSV holds one table, so there the conclusion is a notice.</summary>
    public static int Show<T, TRow>(
        this Outcome<T> outcome,
        ParseResult parse,
        FormatOption format,
        Action<Terminal, T> forPeople,
        IReadOnlyList<ReportColumn<TRow>> columns,
        Func<T, IEnumerable<TRow>> rows
    )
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
}
