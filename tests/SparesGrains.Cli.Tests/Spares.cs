using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests;

/// <summary>Runs the command line inside the test's process.</summary>
internal static class Spares
{
    public static async Task<ProgramResult> RunAsync(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var code = await CommandLine.RunAsync(arguments, output, error, TestContext.Current.CancellationToken);
        return new(code, output.ToString(), error.ToString());
    }
}
