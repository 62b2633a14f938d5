using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SparesGrains.Testing;

/// <summary>How to start a <see cref="SparesServer"/>.</summary>
internal sealed record ServerStart
{
    /// <summary>The data folder. Without one the server gets a temporary folder, which goes with it.</summary>
    public string? Data { get; init; }

    public bool Demo { get; init; }

    public string Role { get; init; } = "all";

    /// <summary>Null leaves the port to the server.</summary>
    public string? Urls { get; init; } = "http://127.0.0.1:0";

    public IReadOnlyDictionary<string, string> Environment { get; init; } = new Dictionary<string, string>();

    /// <summary>The key that <see cref="SparesServer.Http"/> sends.</summary>
    public string? Key { get; init; }

    /// <summary>Adds an API key to the server's settings. The first planner's key becomes <see cref="Key"/>.</summary>
    public ServerStart WithKey(string key, string role, string? supplier = null)
    {
        var place = $"Spares__Access__Keys__{role}{Environment.Count}__";
        return this with
        {
            Key = Key ?? (role == "planner" ? key : null),
            Environment = new Dictionary<string, string>(Environment)
            {
                [place + "Hash"] = "sha256:" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key))),
                [place + "Role"] = role,
                [place + "Supplier"] = supplier ?? "",
            },
        };
    }
}

/// <summary>A real <c>spares serve</c> process on a free loopback port.</summary>
internal sealed partial class SparesServer : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> log = new();
    private readonly ServerStart start;
    private Process? process;

    private SparesServer(ServerStart start)
    {
        this.start = start;
        Data = start.Data ?? Directory.CreateTempSubdirectory("spares-").FullName;
    }

    public string Data { get; }

    public Uri Url { get; private set; } = null!;

    /// <summary>A client whose base address is <see cref="Url"/>.</summary>
    public HttpClient Http { get; private set; } = null!;

    public Process Process => process!;

    /// <summary>All that the server has written.</summary>
    public string Log => string.Join('\n', log);

    public static async Task<SparesServer> StartAsync(ServerStart? start = null)
    {
        var server = new SparesServer(start ?? new());
        try
        {
            await server.StartAgainAsync();
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Starts a new process on the same data, killing any that runs. <see cref="Url"/> and <see cref="Http"/> change.</summary>
    public async Task StartAgainAsync()
    {
        Release();
        string[] demo = start.Demo ? ["--demo"] : [],
            urls = start.Urls is null ? [] : ["--urls", start.Urls];
        process = SparesProgram.Start(["serve", "--data", Data, "--role", start.Role, .. urls, .. demo], start.Environment);
        var listening = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        process.OutputDataReceived += (_, line) =>
        {
            log.Enqueue(line.Data ?? "");
            if (ListeningLine().Match(line.Data ?? "") is { Success: true } match)
            {
                listening.TrySetResult(new(match.Groups[1].Value));
            }
        };
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        await Task.WhenAny(listening.Task, process.WaitForExitAsync(), Task.Delay(SparesProgram.Patience));
        Url = listening.Task.IsCompleted ? await listening.Task : throw new InvalidOperationException($"The server did not start:\n{Log}");
        Http = ClientWith(start.Key);
    }

    /// <summary>A client that follows no redirect. The caller disposes of it.</summary>
    public HttpClient ClientWith(string? key) =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = Url,
            Timeout = SparesProgram.Patience,
            DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) },
        };

    /// <summary>Runs a client command, such as <c>import</c>, against this server.</summary>
    public Task<ProgramResult> RunAsync(params string[] arguments) =>
        SparesProgram.RunAsync(
            [.. arguments, "--server", Url.ToString()],
            new Dictionary<string, string> { ["SPARES_API_KEY"] = start.Key ?? "" }
        );

    /// <summary>Waits until every accepted event has had its whole effect.</summary>
    public async Task SettleAsync()
    {
        using var deadline = new CancellationTokenSource(SparesProgram.Patience);
        while ((await Http.GetFromJsonAsync<JsonElement>("/api/v1/status", deadline.Token)).GetProperty("pending").GetInt64() > 0)
        {
            await Task.Delay(25, deadline.Token);
        }
    }

    /// <summary>SIGKILL: the process gets no chance to save anything.</summary>
    public void Kill()
    {
        process?.Kill();
        process?.WaitForExit();
    }

    /// <summary>SIGTERM, as a service manager sends it. Gives the exit code.</summary>
    public async Task<int> StopAsync()
    {
        using var signal = Process.Start("sh", ["-c", "kill -TERM " + process!.Id.ToString(CultureInfo.InvariantCulture)]);
        await process.WaitForExitAsync().WaitAsync(SparesProgram.Patience);
        return process.ExitCode;
    }

    public ValueTask DisposeAsync()
    {
        Release();
        if (start.Data is null)
        {
            Directory.Delete(Data, recursive: true);
        }

        return ValueTask.CompletedTask;
    }

    [GeneratedRegex(@"is running at (\S+)")]
    private static partial Regex ListeningLine();

    private void Release()
    {
        Kill();
        process?.Dispose();
        process = null;
        Http?.Dispose();
    }
}
