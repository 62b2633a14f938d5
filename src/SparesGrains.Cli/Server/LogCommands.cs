using System.CommandLine;
using Microsoft.AspNetCore.WebUtilities;
using SparesGrains.Contracts.Audit;
using SparesGrains.Core;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Files.Writing;
using SparesGrains.Web.Desk;
using SparesGrains.Web.Http;

namespace SparesGrains.Cli.Server;

/// <summary><c>spares log</c> and <c>spares undo</c>.</summary>
internal static class LogCommands
{
    private const int RowsShown = 20;

    public static Command Log()
    {
        var search = new Option<string>("--search")
        {
            Description = "Show the values with this text in their row, field, value, name or file.",
            HelpName = "TEXT",
        };
        var change = new Option<string>("--change") { Description = "Show the values of this change.", HelpName = "ID" };
        var file = new Option<string>("--out") { Description = "Write all those values as CSV.", HelpName = "FILE" };
        var command = new Command("log", "The latest changes on a server, or who changed which value.")
        {
            search,
            change,
            file,
        }.WithExample("spares log", "spares log --search F3 --out log.csv");
        var connection = new ServerOption(command);
        command.SetAction(
            async (parse, cancellation) =>
            {
                using var server = connection.Connect(parse);
                var terminal = new Terminal(parse);
                var query = new Dictionary<string, string?> { ["search"] = parse.GetValue(search), ["change"] = parse.GetValue(change) };
                if (parse.GetValue(file) is { } path)
                {
                    using var response = await server.SendAsync(
                        HttpMethod.Get,
                        QueryHelpers.AddQueryString("log.csv", query),
                        null,
                        cancellation
                    );
                    await using var table = await response.Content.ReadAsStreamAsync(cancellation);
                    OutputFile.Replace(path, table.CopyTo);
                    terminal.Line($"Wrote {path}");
                }
                else if (query.Values.Any(value => value is not null))
                {
                    Show(
                        terminal,
                        await server.GetAsync<LogAnswer>(QueryHelpers.AddQueryString($"log?limit={RowsShown}", query), cancellation)
                    );
                }
                else
                {
                    Show(terminal, await server.GetAsync<Paged<ChangeResource>>($"log/changes?limit={RowsShown}", cancellation));
                }

                return ExitCodes.Done;
            }
        );
        return command;
    }

    public static Command Undo()
    {
        var id = new Argument<string>("ID") { Description = "The change, as 'spares log' lists it." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show what would be put back, and store nothing." };
        var command = new Command("undo", "Take back an import, a price list, an edit or a decision. Later changes stay.")
        {
            id,
            dryRun,
        }.WithExample("spares undo 019b52c4a1e07c3d9f5e2a6b8c0d4e71 --dry-run");
        var connection = new ServerOption(command);
        command.SetAction(
            async (parse, cancellation) =>
            {
                using var server = connection.Connect(parse);
                var terminal = new Terminal(parse);
                var route = $"log/changes/{Uri.EscapeDataString(parse.GetRequiredValue(id))}/undo?dry_run={parse.GetValue(dryRun)}";
                var undoing = await server.CallAsync<Undoing>(HttpMethod.Post, route, null, cancellation);
                terminal.ShowValues(undoing.Review);
                terminal.Line(undoing.Summary);
                if (undoing.Job is { } job)
                {
                    return await server.FollowAsync(job, connection.Waits(parse), terminal, cancellation);
                }

                await (undoing.Id is not null && connection.Waits(parse) ? server.SettleAsync(cancellation) : Task.CompletedTask);
                terminal.Line(undoing.Id is null ? "This was a dry run: nothing was stored." : "Done.");
                return ExitCodes.Done;
            }
        );
        return command;
    }

    private static string Time(DateTimeOffset time) => FormattableString.Invariant($"{time.UtcDateTime:yyyy-MM-dd HH:mm}");

    private static void Show(Terminal terminal, Paged<ChangeResource> changes) =>
        terminal.Table<ChangeResource>(
            [
                new("time_in_UTC", one => Time(one.Time)),
                new("kind", one => one.Kind.ToName() + (one.UndoneBy is null ? "" : " (undone)")),
                new("by", one => one.By),
                new("file", one => one.File),
                new("rows", one => one.Rows, Style.Count),
                new("id", one => one.Id),
            ],
            changes.Items
        );

    private static void Show(Terminal terminal, LogAnswer log)
    {
        terminal.Table<(LogResource Entry, FieldChange Field)>(
            [
                new("time_in_UTC", row => Time(row.Entry.Time)),
                new("by", row => row.Entry.By),
                new("how", row => $"{row.Entry.Kind.ToName()} {row.Entry.File}".TrimEnd()),
                new("change", row => row.Field.ToString()),
            ],
            log.Items.SelectMany(entry => entry.Fields, (entry, field) => (entry, field))
        );
        terminal.Notes(log.Next is null ? [] : ["There are more: --out FILE writes all."]);
    }
}
