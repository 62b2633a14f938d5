[assembly: AssemblyFixture(typeof(SparesGrains.Browser.Tests.Chromium))]

namespace SparesGrains.Browser.Tests;

/// <summary>The machine's own Chromium, shared by all tests. Playwright downloads no browser.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const string Missing = "The browser tests need chromium on the PATH, or its path in the variable CHROMIUM.";

    private IPlaywright? playwright;
    private IBrowser? browser;

    internal bool IsPresent => browser is not null;

    public async ValueTask InitializeAsync()
    {
        string[] names = ["chromium", "chromium-browser", "google-chrome"];
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var program = names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .Prepend(Environment.GetEnvironmentVariable("CHROMIUM"))
            .FirstOrDefault(File.Exists);
        if (program is null)
        {
            Assert.True(string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), Missing);
            return;
        }

        SetDefaultExpectTimeout((float)Tab.Patience.TotalMilliseconds);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync", "--no-proxy-server"],
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }

    /// <summary>Skips the test where there is no browser.</summary>
    internal Task<InProcessServer> StartServerAsync(ServerStart start)
    {
        Assert.SkipUnless(IsPresent, Missing);
        return InProcessServer.StartAsync(start);
    }

    /// <summary>A server that can be killed. Skips the test where there is no browser.</summary>
    internal Task<ServerProcess> StartProcessAsync(ServerStart start)
    {
        Assert.SkipUnless(IsPresent, Missing);
        return SparesServer.StartAsync(start);
    }

    /// <summary>Skips the test where there is no browser.</summary>
    internal async Task<Tab> OpenAsync(SparesServer? server, string path)
    {
        Assert.SkipUnless(IsPresent, Missing);
        var context = await browser!.NewContextAsync(
            new()
            {
                BaseURL = server!.Url.ToString(),
                ViewportSize = new() { Width = 1440, Height = 900 },
                ColorScheme = ColorScheme.Light,
                ReducedMotion = ReducedMotion.Reduce,
            }
        );
        context.SetDefaultTimeout((float)Tab.Patience.TotalMilliseconds);
        var tab = new Tab(await context.NewPageAsync());
        await tab.GoToAsync(path);
        return tab;
    }
}
