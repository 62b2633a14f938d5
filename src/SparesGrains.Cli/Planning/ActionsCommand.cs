using System.CommandLine;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Planning;

/// <summary><c>spares actions</c>: what the plan asks for now, given the stock.</summary>
internal static class ActionsCommand
{
    private const int RowsShown = 20;

    public static Command Create()
    {
        var command = new Command(
            "actions",
            "What to order, transfer, expedite or cancel now, and what is in excess, most urgent first."
        ).WithExample("spares actions examples/walkthrough", "spares actions export.xlsx --format csv > actions.csv");
        var input = new CatalogInput(command);
        var format = new FormatOption(command);
        var top = WholeNumberOption.Of("--top", 0, 10_000, $"The most actions that the screen shows. Default: {RowsShown}.");
        command.Options.Add(top);
        command.SetAction(parse =>
        {
            var (terminal, catalog) = (new Terminal(parse), input.Read(parse));
            var plan = input.Planned(parse, options =>
                FleetPlanner.Plan(FleetModel.From(catalog, options.Today), options, withOptions: false, CancellationToken.None)
            );
            var (actions, shelves) = (plan.Actions.ToList(), ShelfTotals.Of(plan.Parts));
            switch (format.Of(parse))
            {
                case OutputFormat.Csv:
                    terminal.Csv(PlanColumns.Actions, actions);
                    break;
                case OutputFormat.Json:
                    terminal.Json(new { Shelves = shelves, Actions = actions });
                    break;
                default:
                    Show(terminal, actions, parse.GetValue(top) ?? RowsShown);
                    TodayView.ShowShelves(terminal, shelves);
                    break;
            }

            if (plan.Parts.Count - shelves.Parts is > 0 and var unstated)
            {
                terminal.Notice($"notice: on_hand is not stated for {Figures.Count(unstated)} of the parts, so they get no actions");
            }

            CatalogNotes.Mention(terminal, PlanNotes.Of(catalog, input.Today(parse)).With(input.Doubts), plan.UnmetTargets);
            return plan.UnmetTargets.Count == 0 ? ExitCodes.Done : ExitCodes.Unmet;
        });
        return command;
    }

    private static void Show(Terminal terminal, List<StockAction> actions, int top)
    {
        if (actions.Count == 0)
        {
            terminal.Heading("There is nothing to do now.");
        }
        else if (top > 0)
        {
            terminal.Heading(
                actions.Count <= top
                    ? "Actions"
                    : $"Actions: the {top} most urgent of {Figures.Count(actions.Count)} (--format csv has all)"
            );
            terminal.Table(
                [
                    .. PlanColumns.Actions.Take(5),
                    .. PlanColumns.Actions.Where(column => column.Name == "site" && actions.Exists(one => one.Site is not null)),
                ],
                actions.Take(top)
            );
            terminal.Heading("Why");
            terminal.Facts(
                actions
                    .Take(top)
                    .Select(one =>
                        (
                            $"{one.Sku}{(one.Site is null ? "" : $" at {one.Site}")}, {Core.Vocabulary.ToName(one.Action)}:",
                            (string?)one.Reason
                        )
                    )
            );
        }
    }
}
