using System.CommandLine;
using System.IO.Compression;
using SparesGrains.Files;
using SparesGrains.Files.Sources;
using SparesGrains.Web.Catalogs;

namespace SparesGrains.Cli.Server;

internal static class ImportCommand
{
    public static Command Create()
    {
        var catalog = new Argument<string>("CATALOG") { Description = "A folder of tables, a workbook, a zip or one table." };
        var replace = new Option<bool>("--replace") { Description = "Also remove from the server what the catalog does not carry." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show what would change, and store nothing." };
        var confirm = FileUpload.ConfirmFlag();
        var command = new Command("import", "Import a catalog into a server: all of it or nothing.")
        {
            catalog,
            replace,
            dryRun,
            confirm,
        }.WithExample("spares import examples/fennek");
        var (connection, reading) = (new ServerOption(command), new ReadFlags(command, ofServer: true));
        command.SetAction(
            async (parse, cancellation) =>
            {
                using var server = connection.Connect(parse);
                var (path, terminal) = (parse.GetRequiredValue(catalog), new Terminal(parse));
                var route = FileUpload.PathOf(
                    "catalog",
                    Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))),
                    reading,
                    parse,
                    parse.GetValue(dryRun),
                    ("mode", parse.GetValue(replace) ? "replace" : null),
                    ("confirmed", parse.GetValue(confirm) ? "true" : null)
                );
                var answer = await server.CallAsync<UploadSummary>(
                    HttpMethod.Put,
                    route,
                    () => new StreamContent(Open(path)),
                    cancellation
                );
                terminal.Show(answer.Report);
                reading.Save(parse);
                if (answer.Job is { } job)
                {
                    return await server.FollowAsync(job, connection.Waits(parse), terminal, cancellation);
                }

                terminal.ShowPreview(answer.Preview!);
                terminal.Line("This was a dry run: nothing was stored.");
                return ExitCodes.Done;
            }
        );
        return command;
    }

    /// <summary>A folder goes as a zip of its tables.</summary>
    private static Stream Open(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? new InputFile(path).Open() : throw new BadInputException($"{path}: there is no such file or folder");
        }

        var spool = Spool.Create();
        using (var zip = new ZipArchive(spool, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (
                var file in Directory
                    .EnumerateFiles(path)
                    .Where(Source.IsTable)
                    .Order(StringComparer.Ordinal)
                    .Select(table => new InputFile(table))
            )
            {
                using var table = file.Open();
                using var entry = zip.CreateEntry(file.Name, CompressionLevel.Fastest).Open();
                table.CopyTo(entry);
            }
        }

        spool.Position = 0;
        return spool;
    }
}
