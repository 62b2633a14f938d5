using System.CommandLine;
using SparesGrains.Core;
using SparesGrains.Core.Analyses.FinalOrders;
using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary><c>spares last-time-buy</c>: the final order for a discontinued part.</summary>
internal static class FinalOrderCommand
{
    private static readonly ReportColumn<FinalOrderSize>[] Sizes =
    [
        new("quantity", size => size.Quantity, Style.Count),
        new("outlay", size => size.Outlay, Style.Money),
        new("run_out_probability", size => size.RunOutProbability, Style.Share),
        new("expected_leftover", size => size.ExpectedLeftover, Style.Number),
        new("fill_rate", size => size.FillRate, Style.Share),
        new("lifecycle_cost", size => size.LifecycleCost, Style.Money),
        new("targets", size => size.Obstacle is null ? "met" : "missed"),
    ];

    private static readonly ReportColumn<OptionPlan>[] Alternatives =
    [
        new("option", option => option.Choice.Option),
        new("source", option => option.Choice.Source),
        new("fill_rate", option => option.FillRate, Style.Share),
        new("lifecycle_cost", option => option.LifecycleCost, Style.Money),
        new("ruled_out", option => option.Obstacle),
    ];

    public static Command Create()
    {
        var command = new Command(
            "last-time-buy",
            "The final order for a discontinued part, its risk, and whether printing is better."
        ).WithExample("spares last-time-buy examples/demo SYN-160");
        var input = new CatalogInput(command);
        var sku = new Argument<string>("SKU") { Description = "The part." };
        command.Arguments.Add(sku);
        var format = new FormatOption(command);
        command.SetAction(parse =>
            FinalOrderAnalysis
                .Run(input.ReadPart(parse, parse.GetRequiredValue(sku)))
                .Show(parse, format, Show, Sizes, result => result.Sizes)
        );
        return command;
    }

    private static void Show(Terminal terminal, FinalOrderResult result)
    {
        terminal.Heading(
            $"{result.Sku}: a final order from {result.Supplier}, with {Figures.Count(result.OnHand)} on hand and an expected demand of "
                + $"{Phrases.Number(result.ExpectedDemand)} in {Phrases.Number(result.HorizonYears)} years"
        );
        terminal.Table([.. Sizes, new("", size => size == result.Order ? "best" : null)], result.Sizes);
        if (result.Alternatives.Count > 0)
        {
            terminal.Heading("Without a final order");
            terminal.Table(
                [.. Alternatives.Where(column => result.Alternatives.Any(one => column.Value(one) is not null))],
                result.Alternatives
            );
        }

        terminal.Notes(result.Notes);
    }
}
