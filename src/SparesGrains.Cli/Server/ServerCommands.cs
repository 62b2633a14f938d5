using System.CommandLine;

namespace SparesGrains.Cli.Server;

internal static class ServerCommands
{
    public static IEnumerable<Command> All() => [];
}
