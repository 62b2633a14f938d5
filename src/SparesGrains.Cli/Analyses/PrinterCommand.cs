using System.CommandLine;
using SparesGrains.Core;
using SparesGrains.Core.Analyses.PrinterCases;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary><c>spares printer</c>: whether a machine pays.</summary>
internal static class PrinterCommand
{
    private const int PartsShown = 15;

    private static readonly ReportColumn<PrinterPlan>[] Plans =
    [
        new("setup", plan => plan.Setup),
        new("annual_cost", plan => plan.AnnualCost, Style.Money),
        new("gain", plan => plan.Gain, Style.Money),
        new("printed_parts", plan => plan.PrintedParts, Style.Count),
        new("utilisation", plan => plan.Utilisation, Style.Share),
        new("unmet_targets", plan => plan.UnmetTargets, Style.Count),
        new("noise", plan => plan.Noise, Style.Money),
    ];

    private static readonly ReportColumn<PrintedPart>[] Parts =
    [
        new("sku", part => part.Sku),
        new("name", part => part.Name),
        new("hours_a_year", part => part.HoursPerYear, Style.Number),
        new("instead_of", part => part.Instead),
        new("saving", part => part.Saving, Style.Money),
    ];

    public static Command Create()
    {
        var command = new Command(
            "printer",
            "Whether a machine pays at its whole fixed cost, and whether a second one or overflow would."
        ).WithExample("spares printer examples/demo SYN-SLS");
        var input = new CatalogInput(command);
        var machine = new Argument<string?>("MACHINE")
        {
            Description = "The machine. Default: the catalog's only one.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        command.Arguments.Add(machine);
        var format = new FormatOption(command);
        command.SetAction(parse =>
        {
            var catalog = input.Read(parse);
            List<string> ids = [.. catalog.Machines.Select(one => one.Id)];
            var id = parse.GetValue(machine)
                ?? (
                    ids.Count <= 1
                        ? string.Concat(ids)
                        : throw new BadInputException($"Name the machine. The catalog has {Phrases.List(ids)}.")
                );
            return input
                .Planned(parse, options => PrinterAnalysis.Run(catalog, id, options, CancellationToken.None))
                .Show(parse, format, Show, Plans, result => result.Plans);
        });
        return command;
    }

    private static void Show(Terminal terminal, PrinterCase result)
    {
        terminal.Heading($"{result.Machine}: the fleet's yearly cost, with every machine's whole fixed cost");
        terminal.Table([new("setup", plan => PrinterWords.Label(plan.Setup)), .. Plans[1..^1]], result.Plans);
        terminal.Notes(result.Caveats);
        if (result.Parts.Count > 0)
        {
            terminal.Heading(
                result.Parts.Count > PartsShown
                    ? $"The {PartsShown} parts that would take most of its hours (--format json has all)"
                    : "What it would print"
            );
            terminal.Table(Parts, result.Parts.Take(PartsShown));
            terminal.Notes(["Each saving is a year's, before the machine's fixed cost."]);
        }
    }
}
