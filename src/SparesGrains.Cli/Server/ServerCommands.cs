using System.CommandLine;

namespace SparesGrains.Cli.Server;

internal static class ServerCommands
{
    public static IEnumerable<Command> All() =>
        [
            ServeCommand.Create(),
            ImportCommand.Create(),
            SendCommand.Create(),
            WorkCommand.Create(),
            LogCommands.Log(),
            LogCommands.Undo(),
            ReoptimiseCommand.Create(),
            ExportCommand.Create(),
            KeyCommand.Create(),
            BackupCommands.Backup(),
            BackupCommands.Restore(),
        ];
}
