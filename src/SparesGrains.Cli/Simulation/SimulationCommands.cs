using System.CommandLine;

namespace SparesGrains.Cli.Simulation;

internal static class SimulationCommands
{
    public static IEnumerable<Command> All() => [SimulateCommand.Create(), GenerateCommand.Create()];
}
