using System.CommandLine;

namespace SparesGrains.Cli;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>Adds --format to a command.</summary>
internal sealed class FormatOption
{
    private readonly Option<OutputFormat?> option = ChoiceOption.Of<OutputFormat>(
        "--format",
        "Tables are for people; CSV and JSON carry full precision. Default: table."
    );

    public FormatOption(Command command) => command.Options.Add(option);

    public OutputFormat Of(ParseResult parse) => parse.GetValue(option) ?? OutputFormat.Table;
}
