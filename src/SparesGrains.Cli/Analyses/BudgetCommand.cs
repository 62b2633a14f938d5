using System.CommandLine;
using SparesGrains.Core.Analyses.Budgets;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary><c>spares budget</c>: the spare LRUs to hold for a budget or an availability.</summary>
internal static class BudgetCommand
{
    private const int MostRows = 25;

    private static readonly ReportColumn<CurvePoint>[] Curve =
    [
        new("cost", point => point.Cost, Style.Money),
        new("backorders", point => point.Backorders, Style.Number),
        new("availability", point => point.Availability, Style.Share),
        new("last_added", point => point.Lru),
    ];

    public static Command Create()
    {
        var command = new Command(
            "budget",
            "The spare LRUs to hold for a budget or an availability, with the whole curve between them."
        ).WithExample(
            "spares budget examples/flight-school --budget 330000",
            "spares budget examples/flight-school --availability 0.95 --set systems=10"
        );
        var input = new CatalogInput(command);
        var budget = NumberOption.Amount("--budget", "The most to spend on spare LRUs.");
        var availability = NumberOption.Share(
            "--availability",
            "The least share of systems that lack no LRU. Needs the setting systems.",
            "0.95 or 95%"
        );
        var curve = new Option<bool>("--curve") { Description = "With --format csv, give the curve instead of the LRUs." };
        var bySite = new Option<bool>("--by-site") { Description = "With --format csv, give a row for each shop and base instead." };
        command.Options.Add(budget);
        command.Options.Add(availability);
        command.Options.Add(curve);
        command.Options.Add(bySite);
        var format = new FormatOption(command);
        command.SetAction(parse =>
        {
            var (amount, target) = (parse.GetValue(budget), parse.GetValue(availability));
            if (amount.HasValue == target.HasValue)
            {
                throw new BadInputException("Give either --budget or --availability, such as --budget 330000.");
            }

            var catalog = input.Read(parse);
            var inputs = input.Planned(parse, options => BudgetInputs.Of(catalog, options, CancellationToken.None));
            var outcome = amount is null
                ? BudgetAnalysis.ForAvailability(inputs, target!.Value)
                : BudgetAnalysis.ForBudget(inputs, amount.Value);
            return parse.GetValue(curve) ? outcome.Show(parse, format, Show, Curve, result => result.Curve)
                : parse.GetValue(bySite)
                    ? outcome.Show(parse, format, Show, BudgetColumns.Sites, result => BudgetColumns.SiteRows(result.Lrus))
                : outcome.Show(parse, format, Show, BudgetColumns.Lrus, result => result.Lrus);
        });
        return command;
    }

    private static void Show(Terminal terminal, BudgetResult result)
    {
        var isLong = result.Lrus.Count > MostRows;
        terminal.Heading(
            isLong
                ? $"Spares: the {MostRows} largest buys among {Figures.Count(result.Lrus.Count)} LRUs (--format csv lists all)"
                : "Spares"
        );
        terminal.Table(BudgetColumns.Lrus, isLong ? result.Lrus.OrderByDescending(lru => lru.Cost).Take(MostRows) : result.Lrus);

        if (BudgetColumns.SiteRows(result.Lrus).ToList() is [_, ..] placed)
        {
            terminal.Heading("Where to keep them" + (placed.Count > MostRows ? " (--by-site --format csv lists all)" : ""));
            terminal.Table(BudgetColumns.Sites, placed.Take(MostRows));
        }

        var points = MarginalCurve.Thin(result.Curve, MostRows);
        terminal.Heading("What other budgets buy" + (points.Count < result.Curve.Count ? " (--curve --format csv lists every step)" : ""));
        terminal.Table([.. Curve.Where(column => points.Any(point => column.Value(point) is not null))], points);
        terminal.Notes(result.Availability is null ? ["Add --set systems=N, the size of the fleet, to see availability."] : []);
    }
}
