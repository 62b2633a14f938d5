using System.CommandLine;

namespace SparesGrains.Cli.Planning;

internal static class PlanningCommands
{
    public static IEnumerable<Command> All() => [CheckCommand.Create(), TemplateCommand.Create()];
}
