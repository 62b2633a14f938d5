using System.CommandLine;
using System.IO.Compression;
using SparesGrains.Files.Writing;
using SparesGrains.Web.Catalogs;

namespace SparesGrains.Cli.Server;

internal static class ExportCommand
{
    public static Command Create()
    {
        var output = new Option<string>("--out")
        {
            Description = "A folder for the plan's files and the catalog, or FILE.xlsx for the plan as a workbook.",
            HelpName = "DIR",
            Required = true,
        };
        var command = new Command("export", "Write a server's live plan and catalog.") { output }.WithExample("spares export --out live");
        var connection = new ServerOption(command);
        command.SetAction(
            async (parse, cancellation) =>
            {
                using var server = connection.Connect(parse);
                if (connection.Waits(parse))
                {
                    await server.SettleAsync(cancellation);
                }

                var path = parse.GetRequiredValue(output);
                await WriteAsync(server, Path.GetFullPath(path), cancellation);
                new Terminal(parse).Line($"Wrote {path}.");
                return ExitCodes.Done;
            }
        );
        return command;
    }

    /// <summary>Touches an earlier export only once the whole of the new one has arrived.</summary>
    private static async Task WriteAsync(ServerClient server, string path, CancellationToken cancellation)
    {
        var isWorkbook = OutputFile.IsWorkbook(path);
        using var response = await server.SendAsync(HttpMethod.Get, isWorkbook ? "plan.xlsx" : "export", null, cancellation);
        await using var download = Spool.Create();
        await response.Content.CopyToAsync(download, cancellation);
        download.Position = 0;
        if (isWorkbook)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            await using var workbook = File.Create(path);
            await download.CopyToAsync(workbook, cancellation);
        }
        else
        {
            await ZipFile.ExtractToDirectoryAsync(download, path, overwriteFiles: true, cancellation);
        }
    }
}
