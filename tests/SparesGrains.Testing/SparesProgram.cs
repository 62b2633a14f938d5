using System.Diagnostics;

namespace SparesGrains.Testing;

internal sealed record ProgramResult(int ExitCode, string Output, string Error);

/// <summary>Runs the real <c>spares</c> program. It lies beside the tests of any project that references the command line.</summary>
internal static class SparesProgram
{
    /// <summary>Long enough for a busy machine. It only ends a test that hangs.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public static Task<ProgramResult> RunAsync(params string[] arguments) => RunAsync(arguments, new Dictionary<string, string>());

    public static async Task<ProgramResult> RunAsync(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string> environment,
        string assembly = "spares"
    )
    {
        using var process = Start(arguments, environment, assembly);
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync().WaitAsync(Patience);
            return new(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
        }
    }

    public static Process Start(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string> environment,
        string assembly = "spares"
    ) => Start("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. arguments], environment);

    /// <summary>Starts a program without any setting of the surrounding shell that could point it at another system.</summary>
    public static Process Start(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string> environment,
        string? folder = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? Path.GetTempPath(),
        };
        string[] ambient = ["SPARES", "ASPNETCORE_", "AZURE_", "OTEL_", "KESTREL", "HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY"];
        foreach (var name in start.Environment.Keys.ToList())
        {
            if (ambient.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
            {
                start.Environment.Remove(name);
            }
        }

        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }
}
