using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace SparesGrains.Testing;

/// <summary>The Azure Storage emulator on free loopback ports, in memory, with an account of its own.</summary>
internal sealed partial class Azurite : IAsyncDisposable
{
    private const string Account = "spares";

    private readonly Process process;

    private Azurite(Process process) => this.process = process;

    /// <summary>Why tests that need it should skip. In CI they never do, and fail if it is missing.</summary>
    public static string? SkipReason =>
        Program is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"))
            ? "Azurite is not on the PATH. It needs Node: run .ci/install, or npm install --global azurite."
            : null;

    public string ConnectionString { get; private set; } = "";

    private static string? Program =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "azurite.cmd" : "azurite"))
            .FirstOrDefault(File.Exists);

    public static async Task<Azurite> StartAsync()
    {
        var key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
        string[] services = ["blob", "queue", "table"];
        var start = new ProcessStartInfo(
            Program ?? throw new InvalidOperationException("Azurite is not on the PATH. Run .ci/install."),
            [
                "--silent",
                "--disableTelemetry",
                "--inMemoryPersistence",
                "--skipApiVersionCheck",
                .. services.SelectMany(service => new[] { $"--{service}Host", "127.0.0.1", $"--{service}Port", "0" }),
            ]
        )
        {
            RedirectStandardOutput = true,
            WorkingDirectory = Path.GetTempPath(),
            Environment = { ["AZURITE_ACCOUNTS"] = $"{Account}:{key}" },
        };
        var azurite = new Azurite(Process.Start(start)!);
        try
        {
            var endpoints = await azurite.ReadEndpointsAsync().WaitAsync(SparesProgram.Patience);
            azurite.ConnectionString = $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={key};{endpoints}";
            return azurite;
        }
        catch
        {
            await azurite.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
    }

    [GeneratedRegex(@"Azurite (Blob|Table) service is successfully listening at (\S+)")]
    private static partial Regex ListeningLine();

    private async Task<string> ReadEndpointsAsync()
    {
        List<string> endpoints = [];
        while (endpoints.Count < 2)
        {
            var line = await process.StandardOutput.ReadLineAsync()
                ?? throw new InvalidOperationException("Azurite ended before it listened.");
            if (ListeningLine().Match(line) is { Success: true } match)
            {
                endpoints.Add($"{match.Groups[1].Value}Endpoint={match.Groups[2].Value}/{Account}");
            }
        }

        return string.Join(';', endpoints);
    }
}
