using System.CommandLine;
using SparesGrains.Core;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.Uncertainty;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary><c>spares uncertainty</c>: what an uncertain failure rate does to a part's stock and cost.</summary>
internal static class UncertaintyCommand
{
    private static readonly ReportColumn<StockOutcome>[] Stock =
    [
        new("reorder_point", stock => stock.ReorderPoint, Style.Count),
        new("order_up_to", stock => stock.OrderUpTo, Style.Count),
        new("fill_rate", stock => stock.FillRate, Style.Share),
        new("on_time_rate", stock => stock.OnTimeRate, Style.Share),
        new("annual_cost", stock => stock.AnnualCost, Style.Money),
    ];

    private static readonly ReportColumn<UncertaintyStep>[] Steps =
    [
        new("failure_sd", step => step.FailureSd, Style.Share),
        .. Stock.Select(column => column.Of<UncertaintyStep>(step => step.Uncertain)),
        new("fill_rate_if_ignored", step => step.Ignored.FillRate, Style.Share),
        new("annual_cost_if_ignored", step => step.Ignored.AnnualCost, Style.Money),
        new("best_option", step => step.Winner.Name()),
    ];

    public static Command Create()
    {
        var command = new Command(
            "uncertainty",
            "What an uncertain failure rate does to a part's stock and cost, and what ignoring it costs."
        ).WithExample("spares uncertainty examples/guide-cards GUIDE-L --failure-sd 0.5");
        var input = new CatalogInput(command);
        var sku = new Argument<string>("SKU") { Description = "The part." };
        var sd = NumberOption.Share(
            "--failure-sd",
            "The rate's standard deviation as a share of its mean. Default: the catalog's failure_sd.",
            "0.3 or 30%"
        );
        command.Arguments.Add(sku);
        command.Options.Add(sd);
        var format = new FormatOption(command);
        command.SetAction(parse =>
        {
            var outcome = UncertaintyAnalysis.Run(input.ReadPart(parse, parse.GetRequiredValue(sku)), parse.GetValue(sd));
            var helped =
                outcome.Result is null
                && parse.GetValue(sd) is null
                && outcome.Conclusion.Contains("give failure_sd", StringComparison.Ordinal)
                    ? new NotApplicable($"{outcome.Conclusion} Or try one with --failure-sd 0.3.")
                    : outcome;
            return helped.Show(parse, format, Show, Steps, result => result.Steps);
        });
        return command;
    }

    private static void Show(Terminal terminal, UncertaintyResult result)
    {
        terminal.Heading(
            $"{result.Sku}, {result.Option.ToName()} from {result.Source}, at a failure_sd of {Phrases.Percent(result.FailureSd)}"
        );
        terminal.Table<(string Name, StockOutcome Stock)>(
            [
                new("the_rate_is", row => row.Name),
                .. Stock.Select(column => column.Of<(string, StockOutcome Stock)>(row => row.Stock)),
                new("targets", row => row.Stock.Obstacle is null ? "met" : "missed"),
            ],
            [("known", result.Known), ("uncertain, planned for", result.Uncertain), ("uncertain, ignored", result.Ignored)]
        );
        terminal.Heading("With more and less uncertainty");
        terminal.Table(Steps, result.Steps);
    }
}
