using System.CommandLine;
using SparesGrains.Files;

namespace SparesGrains.Cli;

/// <summary>Adds the flags that say how to read a file to a command.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string[]> set = new("--set")
    {
        Description = "Replace a setting, such as holding_rate=0.15. May be repeated.",
        HelpName = "SETTING=VALUE",
    };

    private readonly Option<string[]> map = new("--map")
    {
        Description = "Say what a header means, such as \"Part no=sku\" or \"Old price=ignore\". May be repeated.",
        HelpName = "HEADER=COLUMN",
    };

    private readonly Option<string> sheet = new("--sheet")
    {
        Description = "The sheet to read, where several could be meant.",
        HelpName = "NAME",
    };
    private readonly Option<DecimalMark?> mark = ChoiceOption.Of<DecimalMark>(
        "--decimal",
        "The decimal mark, where 1,234 could be either."
    );
    private readonly Option<DateOrder?> dates = ChoiceOption.Of<DateOrder>(
        "--dates",
        "The order of a date, where 01/02/2026 could be either."
    );

    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The code page of text that is not Unicode. Default: windows-1252.",
        HelpName = "NAME",
    };

    private readonly Option<bool> sumHistory = new("--sum-history") { Description = "Add up rows of history for the same part and date." };

    public ReadFlags(Command command, bool ofCatalog = true)
    {
        Option[] options = ofCatalog ? [set, map, sheet, mark, dates, encoding, sumHistory] : [map, sheet, mark, dates, encoding];
        Array.ForEach(options, command.Options.Add);
    }

    public ReadOptions Of(ParseResult parse) =>
        new()
        {
            Set = parse.GetValue(set) ?? [],
            Map = parse.GetValue(map) ?? [],
            Sheet = parse.GetValue(sheet),
            Decimal = parse.GetValue(mark),
            Dates = parse.GetValue(dates),
            Encoding = parse.GetValue(encoding),
            SumHistory = parse.GetValue(sumHistory),
        };
}
