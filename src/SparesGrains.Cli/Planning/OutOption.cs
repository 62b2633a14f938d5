using System.CommandLine;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Planning;

/// <summary>Adds --out to a command.</summary>
internal sealed class OutOption
{
    private readonly Option<string> option = new("--out") { HelpName = "DIR or FILE.xlsx" };

    public OutOption(Command command, string description)
    {
        option.Description = description;
        command.Options.Add(option);
    }

    /// <summary>Refuses, before any work is done, a place that cannot be meant or that would overwrite the input.</summary>
    /// <param name="mayShareFolder">Whether the files written are named apart from a catalog's.</param>
    public string? Of(ParseResult parse, string input, bool mayShareFolder)
    {
        if (parse.GetValue(option) is not { } path)
        {
            return null;
        }

        if (
            string.IsNullOrWhiteSpace(path)
            || (
                !OutputFile.IsWorkbook(path)
                && (File.Exists(path) || Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".json" or ".xls")
            )
        )
        {
            throw new BadInputException(
                $"--out '{path}' must be a folder, or a workbook that ends in .xlsx. For one table use --format csv."
            );
        }

        var (target, source) = (Full(path), Full(input is "" ? "." : input));
        var isInside = Same(target, source) || Same(target, Path.GetDirectoryName(source));
        var hitsInput = Same(target, source) && File.Exists(source);
        var hitsSibling = isInside && PlanWriter.FileNames.Contains(Path.GetFileName(source), StringComparer.OrdinalIgnoreCase);
        return hitsInput || hitsSibling || (isInside && !mayShareFolder)
            ? throw new BadInputException($"--out '{path}' could overwrite the catalog. Choose another place.")
            : path;
    }

    private static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static bool Same(string one, string? other) => string.Equals(one, other, StringComparison.OrdinalIgnoreCase);
}
