using System.CommandLine;
using SparesGrains.Core.Analyses.Transitions;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary><c>spares transition</c>: when to qualify AM and when to scrap the tooling.</summary>
internal static class TransitionCommand
{
    private static readonly ReportColumn<TransitionYear>[] Years =
    [
        new("year", year => year.Year, Style.Count),
        new("demand", year => year.Demand, Style.Number),
        new("am_price", year => year.AmPrice, Style.Money),
        new("tooling_held", year => year.ToolingHeld, Style.Share),
        new("am_prepared", year => year.AmPrepared, Style.Share),
        new("order_placed", year => year.OrderPlaced, Style.Share),
        new("orders_to_am", year => year.OrdersToAm, Style.Share),
        new("emergencies_to_am", year => year.EmergenciesToAm, Style.Share),
        new("expected_stock", year => year.ExpectedStock, Style.Number),
        new("expected_cost", year => year.ExpectedCost, Style.Money),
    ];

    private static readonly (string Name, Func<TransitionCost, double> Of)[] Kinds =
    [
        ("purchases", cost => cost.Purchase),
        ("holding stock and tooling", cost => cost.Holding),
        ("waiting", cost => cost.Backorders),
        ("qualifying AM", cost => cost.Development),
        ("new tooling", cost => cost.Tooling),
        ("salvage", cost => cost.Salvage),
        ("total", cost => cost.Total),
    ];

    public static Command Create()
    {
        var command = new Command(
            "transition",
            "When to qualify the printed version of a part, and when to scrap its tooling."
        ).WithExample("spares transition examples/radar-cover COVER");
        var input = new CatalogInput(command);
        var sku = new Argument<string>("SKU") { Description = "The part." };
        command.Arguments.Add(sku);
        var format = new FormatOption(command);
        command.SetAction(parse =>
            TransitionAnalysis
                .Run(input.ReadPart(parse, parse.GetRequiredValue(sku)), CancellationToken.None)
                .Show(parse, format, Show, Years, result => result.Years)
        );
        return command;
    }

    private static void Show(Terminal terminal, TransitionResult result)
    {
        terminal.Heading($"{result.Sku}, from {result.ConventionalSource} to {result.AmSource}: expected cost up to the horizon");
        terminal.Table<(string Name, Func<TransitionCost, double> Of)>(
            [
                new("cost", kind => kind.Name),
                new("conventional_only", kind => kind.Of(result.ConventionalOnlyByKind), Style.Money),
                new("with_transition", kind => kind.Of(result.WithTransitionByKind), Style.Money),
            ],
            Kinds
        );
        terminal.Heading("Year by year: the chance of each, since later decisions follow the failures");
        terminal.Table(Years, result.Years);
        terminal.Notes(["Tooling and stock are at the start of the year. Orders to AM are a share of the orders placed.", .. result.Notes]);
    }
}
