using System.CommandLine;
using System.Text.Json;
using SparesGrains.Core;
using SparesGrains.Core.Live.Events;
using SparesGrains.Files;
using SparesGrains.Files.Sources;
using SparesGrains.Web.Desk;
using SparesGrains.Web.Feed;
using SparesGrains.Web.Http;

namespace SparesGrains.Cli.Server;

internal sealed class SendCommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "CloudEvents in JSON (one, a list, or one a line), or a price list in CSV or Excel. - is standard input.",
    };

    private readonly Option<string> supplier = new("--supplier")
    {
        Description = "The supplier of a price list's rows that name none.",
        HelpName = "NAME",
    };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Store nothing: check events, or show what a price list would change.",
    };
    private readonly Option<bool> confirm = FileUpload.ConfirmFlag();
    private readonly ServerOption connection;
    private readonly ReadFlags reading;

    private SendCommand(Command command)
    {
        command.Add(file);
        command.Add(supplier);
        command.Add(dryRun);
        command.Add(confirm);
        (connection, reading) = (new(command), new(command, ofCatalog: false, ofServer: true));
    }

    /// <summary>Whether the event with a source and an id was among those sent.</summary>
    private delegate bool Sent(string? source, string id);

    public static Command Create()
    {
        var command = new Command("send", "Send events or a price list to a server.").WithExample(
            "spares send examples/events/oem-quote.json"
        );
        command.SetAction(new SendCommand(command).RunAsync);
        return command;
    }

    private static async Task<byte[]> BytesOfAsync(string path, CancellationToken cancellation)
    {
        var most = new ReadOptions().Limits.FileBytes;
        await using var input =
            path == "-" ? Console.OpenStandardInput()
            : File.Exists(path) ? new InputFile(path).Open()
            : throw new BadInputException($"{path}: there is no such file");
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        while ((input.CanSeek ? input.Length : bytes.Length) <= most)
        {
            if (await input.ReadAsync(block, cancellation) is not (> 0 and var count))
            {
                return bytes.ToArray();
            }

            bytes.Write(block, 0, count);
        }

        throw new BadInputException($"{path}: is more than the limit of {most >> 20} MB");
    }

    /// <summary>A supplier, whose status has no counts, may not read the fleet. It learns only what became of its own events.</summary>
    private static async Task ShowEffectAsync(ServerClient server, Sent sent, Terminal terminal, CancellationToken cancellation)
    {
        await server.SettleAsync(cancellation);
        var own = await server.GetAsync<Paged<EventSummary>>($"events/sent?limit={Web.Http.Limits.PageSize}", cancellation);
        ShowOutcomes(terminal, "Applied:", [.. own.Items.Where(one => sent(one.Source, one.Id)).Reverse()]);
        if ((await server.GetAsync<FeedStatus>("status", cancellation)).Unmatched is not null)
        {
            var fleet = await server.GetAsync<FleetSummary>("fleet", cancellation);
            var suspicious = await server.GetAsync<WorkAnswer>("work?kind=suspicious&limit=1", cancellation);
            terminal.Notes(
                suspicious.Total == 0
                    ? []
                    :
                    [
                        $"The work list has implausible changes of {Phrases.Count(suspicious.Total, "part")}: see 'spares work --kind suspicious'.",
                    ]
            );
            Show(terminal, "Changes of plan:", fleet.LatestChanges.Where(change => sent(change.Cause.Source, change.Cause.Id)).Reverse());
        }
    }

    private static void ShowOutcomes(Terminal terminal, string applied, IReadOnlyList<EventSummary> events)
    {
        Show(terminal, applied, events.Where(one => one.Outcome == EventOutcome.Applied));
        Show(terminal, "Held for a planner:", events.Where(one => one.Outcome == EventOutcome.Held));
        Show(terminal, "No effect:", events.Where(one => one.Outcome == EventOutcome.NoEffect));
        Show(terminal, "Unmatched, and tried again after the next import:", events.Where(one => one.Outcome == EventOutcome.Unmatched));
    }

    private static void Show(Terminal terminal, string heading, IEnumerable<object> items)
    {
        if (items.Select(item => $"{item}").ToList() is [_, ..] lines)
        {
            terminal.Line(heading);
            terminal.ShowSome(lines);
        }
    }

    private static async Task<Sent> SendEventsAsync(
        ServerClient server,
        List<JsonElement> events,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        var (accepted, repeats) = (0, 0);
        try
        {
            foreach (var batch in EventFile.Batches(events))
            {
                var receipt = await server.CallAsync<EventsAccepted>(
                    HttpMethod.Post,
                    "events",
                    () => new ByteArrayContent(batch) { Headers = { ContentType = new(CloudEvents.Batch) } },
                    cancellation
                );
                (accepted, repeats) = (accepted + receipt.Accepted, repeats + receipt.Repeats);
            }
        }
        catch when (accepted + repeats > 0)
        {
            terminal.Notice($"The first {Phrases.Count(accepted + repeats, "event")} are stored. Sending the file again is safe.");
            throw;
        }

        terminal.Line(
            $"Sent {Phrases.Count(events.Count, "event")}{(repeats > 0 ? $", of which {repeats} had been received before" : "")}."
        );
        var keys = events.Select(one => (one.GetProperty("source").GetString(), one.GetProperty("id").GetString())).ToHashSet();
        return (source, id) => accepted > 0 && keys.Contains((source, id));
    }

    private async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        using var server = connection.Connect(parse);
        var (path, terminal) = (parse.GetRequiredValue(file), new Terminal(parse));
        var (name, bytes) = (path == "-" ? "standard input" : Path.GetFileName(path), await BytesOfAsync(path, cancellation));
        Sent? sent = null;
        if (!EventFile.Holds(name, bytes))
        {
            sent = await SendPriceListAsync(server, name, bytes, parse, cancellation);
        }
        else if (EventFile.Read(name, bytes, DateTimeOffset.UtcNow) is var events && parse.GetValue(dryRun))
        {
            terminal.Line($"{name} holds {Phrases.Count(events.Count, "valid event")}.");
        }
        else
        {
            sent = await SendEventsAsync(server, events, terminal, cancellation);
        }

        if (sent is null)
        {
            terminal.Line("This was a dry run: nothing was stored.");
        }
        else if (connection.Waits(parse))
        {
            await ShowEffectAsync(server, sent, terminal, cancellation);
        }

        return ExitCodes.Done;
    }

    private async Task<Sent?> SendPriceListAsync(
        ServerClient server,
        string name,
        byte[] bytes,
        ParseResult parse,
        CancellationToken cancellation
    )
    {
        var terminal = new Terminal(parse);
        var route = FileUpload.PathOf(
            "price-lists",
            name,
            reading,
            parse,
            parse.GetValue(dryRun),
            ("supplier", parse.GetValue(supplier)),
            ("confirmed", parse.GetValue(confirm) ? "true" : null)
        );
        var answer = await server.CallAsync<UploadSummary>(HttpMethod.Post, route, () => new ByteArrayContent(bytes), cancellation);
        terminal.Show(answer.Report);
        reading.Save(parse);
        if (answer.Outcomes is not { } outcomes)
        {
            terminal.Line($"Sent {Phrases.Count(answer.Events, "row")}.");
            return (source, _) => source == answer.Source;
        }

        if (answer.Preview is { } preview)
        {
            terminal.ShowPreview(preview);
        }

        ShowOutcomes(terminal, "Would be applied:", outcomes);
        return null;
    }
}
