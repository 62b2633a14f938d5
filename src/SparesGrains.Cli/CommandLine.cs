using System.CommandLine;
using SparesGrains.Cli.Analyses;
using SparesGrains.Cli.Demand;
using SparesGrains.Cli.Planning;
using SparesGrains.Cli.Server;
using SparesGrains.Cli.Simulation;
using SparesGrains.Files;

namespace SparesGrains.Cli;

/// <summary>The program: its commands, and what becomes of their failures.</summary>
internal static class CommandLine
{
    public static RootCommand Build()
    {
        var root = new RootCommand(
            "Decides where to source each spare part (a supplier, a print bureau, your own printers) and how many to stock."
        );
        Command[] commands =
        [
            .. PlanningCommands.All(),
            .. AnalysisCommands.All(),
            .. SimulationCommands.All(),
            .. DemandCommands.All(),
            .. ServerCommands.All(),
        ];
        Array.ForEach(commands, root.Subcommands.Add);
        Examples.ShowInHelp(root.WithExample("spares plan examples/fennek").WithExample("spares plan --help"));
        return root;
    }

    public static async Task<int> RunAsync(
        string[] arguments,
        TextWriter output,
        TextWriter error,
        CancellationToken cancellation = default
    )
    {
        // An id or a file may start with @, so that does not name a file of further arguments.
        var parse = Build().Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (parse.Errors.Count > 0)
        {
            var command = parse.CommandResult.Command is RootCommand ? "" : $" {parse.CommandResult.Command.Name}";
            return Fail(
                string.Join('\n', parse.Errors.Select(mistake => mistake.Message).Append($"See 'spares{command} --help'.")),
                ExitCodes.BadInput
            );
        }

        try
        {
            return await parse.InvokeAsync(
                new()
                {
                    Output = output,
                    Error = error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
                },
                cancellation
            );
        }
        catch (BadInputException failure)
        {
            return Fail(failure.Message, ExitCodes.BadInput);
        }
        catch (Exception failure)
            when (failure is CommandFailedException or IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            return Fail(failure.Message, ExitCodes.Failed);
        }
        catch (Exception failure)
        {
            return Fail($"spares failed through a fault of its own. Please report this:\n{failure}", ExitCodes.Failed);
        }

        int Fail(string message, int code)
        {
            error.WriteLine($"error: {Terminal.Printable(message)}");
            return code;
        }
    }
}
