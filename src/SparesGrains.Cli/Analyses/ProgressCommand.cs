using System.CommandLine;
using SparesGrains.Core;
using SparesGrains.Core.Analyses.Progress;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary><c>spares am-progress</c>: how much cheaper or faster AM must get to win.</summary>
internal static class ProgressCommand
{
    private const string Assumption =
        "Cost is that of machines and material. A bureau's price falls half as far, and does not follow build time.";

    private static readonly ReportColumn<Falls>[] Needed =
    [
        new("fall_in_cost", falls => falls.Cost, Style.Share),
        new("fall_in_build_time", falls => falls.BuildTime, Style.Share),
        new("fall_in_both", falls => falls.Both, Style.Share),
    ];

    private static readonly ReportColumn<OptionProgress>[] Options =
    [
        new("option", option => option.Option),
        new("source", option => option.Source),
        new("annual_cost", option => option.AnnualCost, Style.Money),
        .. Needed.Select(column => column.Of<OptionProgress>(option => option.Falls)),
    ];

    private static readonly ReportColumn<ProgressStep>[] Steps =
    [
        new("lever", step => step.Lever),
        new("fall", step => step.Fall, Style.Share),
        new("printed_parts", step => step.PrintedParts, Style.Count),
        new("annual_cost", step => step.AnnualCost, Style.Money),
        new("unmet_targets", step => step.UnmetTargets, Style.Count),
    ];

    public static Command Create()
    {
        var command = new Command("am-progress", "How much cheaper or faster AM must get to win, for a part or for the fleet.").WithExample(
            "spares am-progress examples/fennek F3",
            "spares am-progress examples/fennek"
        );
        var input = new CatalogInput(command);
        var sku = new Argument<string?>("SKU") { Description = "The part. Default: the whole fleet.", Arity = ArgumentArity.ZeroOrOne };
        command.Arguments.Add(sku);
        var format = new FormatOption(command);
        command.SetAction(parse =>
        {
            if (parse.GetValue(sku) is { } part)
            {
                return ProgressAnalysis
                    .ForPart(input.ReadPart(parse, part), CancellationToken.None)
                    .Show(parse, format, Show, Options, result => result.Options);
            }

            var catalog = input.Read(parse);
            return input
                .Planned(parse, options => ProgressAnalysis.ForFleet(catalog, options, CancellationToken.None))
                .Show(parse, format, Show, Steps, result => result.Steps);
        });
        return command;
    }

    private static void Show(Terminal terminal, PartProgress result)
    {
        terminal.Heading(
            $"{result.Sku}: the fall at which AM beats conventional supply, which costs {Figures.Money(result.ConventionalAnnualCost)} a year"
        );
        terminal.Table(Options, result.Options);
        terminal.Notes(["An empty cell means that no fall will do.", Assumption]);
    }

    private static void Show(Terminal terminal, FleetProgress result)
    {
        if (result.Candidates > 0)
        {
            terminal.Heading(
                $"The fall at which AM wins, for the {Phrases.Count(result.Candidates, "printable part")} bought conventionally today"
            );
            terminal.Table<(string Name, Falls Falls)>(
                [new("for", row => row.Name), .. Needed.Select(column => column.Of<(string, Falls Falls)>(row => row.Falls))],
                [("the first of them", result.FirstPart), ("all of them together", result.AllTogether)]
            );
            terminal.Notes(["An empty cell means that no fall will do. The machines' queues are today's."]);
        }

        terminal.Heading("The fleet planned anew");
        terminal.Table(Steps, result.Steps);
        terminal.Notes([Assumption]);
    }
}
