using System.CommandLine;
using Microsoft.AspNetCore.WebUtilities;
using SparesGrains.Contracts.Work;
using SparesGrains.Core;
using SparesGrains.Core.Live.Work;
using SparesGrains.Files;
using SparesGrains.Files.Writing;
using SparesGrains.Web.Desk;

namespace SparesGrains.Cli.Server;

/// <summary><c>spares work</c>: a server's work list, and deciding all rows of a filter.</summary>
internal static class WorkCommand
{
    private const int RowsShown = 20;

    public static Command Create()
    {
        Option<string> Text(string name, string description, string helpName) =>
            new(name) { Description = description, HelpName = helpName };
        (string Parameter, Option<string> Option)[] filters =
        [
            ("kind", Text("--kind", "Only rows of this kind.", string.Join('|', Enum.GetValues<WorkKind>().Select(kind => kind.ToName())))),
            ("supplier", Text("--supplier", "Only rows about this supplier or machine.", "NAME")),
            ("group", Text("--group", "Only parts of this service group.", "NAME")),
            ("min_value", Text("--min-value", "Only rows with at least this much at stake.", "N")),
        ];
        var top = WholeNumberOption.Of("--top", 1, Web.Http.Limits.PageSize, $"The most rows that the screen shows. Default: {RowsShown}.");
        var accept = new Option<bool>("--accept") { Description = "Accept all rows that the filters let through." };
        var dismiss = new Option<bool>("--dismiss") { Description = "Dismiss them." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Only show the combined effect of that." };
        var command = new Command("work", "All that waits for a planner on a server, by the money at stake.")
        {
            top,
            accept,
            dismiss,
            dryRun,
        }.WithExample("spares work --min-value 500", "spares work --kind recommendation --accept --dry-run");
        Array.ForEach(filters, filter => command.Add(filter.Option));
        var connection = new ServerOption(command);
        command.SetAction(
            async (parse, cancellation) =>
            {
                using var server = connection.Connect(parse);
                var (terminal, query) = (
                    new Terminal(parse),
                    filters.ToDictionary(filter => filter.Parameter, filter => parse.GetValue(filter.Option))
                );
                var action = (parse.GetValue(accept), parse.GetValue(dismiss)) switch
                {
                    (true, true) => throw new BadInputException("Give --accept or --dismiss, not both."),
                    (var accepts, var dismisses) => accepts ? "accept"
                    : dismisses ? "dismiss"
                    : null,
                };
                if (action is null)
                {
                    Show(
                        terminal,
                        await server.GetAsync<WorkAnswer>(
                            QueryHelpers.AddQueryString($"work?limit={parse.GetValue(top) ?? RowsShown}", query),
                            cancellation
                        )
                    );
                    return ExitCodes.Done;
                }

                var route = QueryHelpers.AddQueryString($"work/{action}?all=true&dry_run={parse.GetValue(dryRun)}", query);
                var effect = await server.CallAsync<WorkEffect>(HttpMethod.Post, route, null, cancellation);
                terminal.Line(effect.Summary);
                await (effect.Id is not null && connection.Waits(parse) ? server.SettleAsync(cancellation) : Task.CompletedTask);
                terminal.Line(
                    effect.Id is null ? "This was a dry run: nothing was stored." : $"Done. 'spares undo {effect.Id}' takes it back."
                );
                return ExitCodes.Done;
            }
        );
        return command;
    }

    private static void Show(Terminal terminal, WorkAnswer list)
    {
        if (list.Total == 0)
        {
            terminal.Line("No row matches.");
            return;
        }

        terminal.Table<WorkTotal>(
            [new("kind", one => one.Kind), new("rows", one => one.Rows, Style.Count), new("at_stake", one => one.Stake, Style.Money)],
            list.Kinds
        );
        terminal.Heading(list.Total > list.Items.Count ? $"The first {list.Items.Count} of {Figures.Count(list.Total)} rows" : "The rows");
        terminal.Table<WorkItem>(
            [
                new("sku", one => one.Sku),
                new("kind", one => one.Kind),
                new("at_stake", one => one.Stake, Style.Money),
                new("next_step", one => one.NextStep),
            ],
            list.Items
        );
        terminal.Heading("Why");
        terminal.Facts(list.Items.Select(one => ($"{one.Sku}, {one.Kind.ToName()}:", (string?)one.Reason)));
    }
}
