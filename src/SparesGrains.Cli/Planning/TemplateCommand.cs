using System.CommandLine;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Planning;

/// <summary><c>spares template</c>: an empty catalog to fill in.</summary>
internal static class TemplateCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("FILE.xlsx") { Description = "The workbook to make. It must not exist yet." };
        var command = new Command("template", "Make an empty catalog to fill in, with a sheet that explains each column.")
        {
            path,
        }.WithExample("spares template catalog.xlsx");
        command.SetAction(parse =>
        {
            var file = parse.GetRequiredValue(path);
            if (!OutputFile.IsWorkbook(file) || Path.Exists(file))
            {
                throw new BadInputException(
                    Path.Exists(file) ? $"{file} exists already. Choose another name." : $"{file} must end in .xlsx."
                );
            }

            OutputFile.Replace(file, stream => Templates.WriteWorkbookAsync(stream).GetAwaiter().GetResult());
            new Terminal(parse).Notice($"Wrote {file}");
            return ExitCodes.Done;
        });
        return command;
    }
}
