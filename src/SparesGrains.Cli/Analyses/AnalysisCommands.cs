using System.CommandLine;

namespace SparesGrains.Cli.Analyses;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> All() =>
        [
            CandidatesCommand.Create(),
            PrinterCommand.Create(),
            TransitionCommand.Create(),
            UncertaintyCommand.Create(),
            FinalOrderCommand.Create(),
            FrontierCommand.Create(),
            BudgetCommand.Create(),
            ProgressCommand.Create(),
            ReproduceCommand.Create(),
        ];
}
