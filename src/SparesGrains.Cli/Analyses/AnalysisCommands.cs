using System.CommandLine;

namespace SparesGrains.Cli.Analyses;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> All() => [];
}
