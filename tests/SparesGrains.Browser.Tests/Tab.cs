using System.Collections.Concurrent;
using System.Text;
using Deque.AxeCore.Commons;

namespace SparesGrains.Browser.Tests;

/// <summary>A browser tab. Closing it fails the test if its console holds an error, such as a breach of the content security policy.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    private readonly ConcurrentQueue<string> errors = new();

    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                errors.Enqueue($"{message.Text} at {message.Location}");
            }
        };
    }

    /// <summary>Long enough for a busy machine. It only ends a test that hangs.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(60);

    public IPage Page { get; }

    /// <summary>Text of the console errors that the test brings about on purpose.</summary>
    public string? ExpectedError { get; set; }

    public ILocator this[string selector] => Page.Locator(selector);

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    /// <summary>The value of the key figure with this label.</summary>
    public ILocator Figure(string label) => Page.Locator($".key-figures > div:has(dt:text-is(\"{label}\")) .value");

    /// <summary>Returns once the page follows the server and its slow sections are there.</summary>
    public async Task<IResponse> GoToAsync(string path)
    {
        var response = await Page.GotoAsync(path);
        await Expect(this["#connection:not([data-state=live]), [aria-busy], .waiting"]).ToHaveCountAsync(0);
        return response!;
    }

    public Task ChooseFileAsync(string name, string text) => ChooseFilesAsync((name, text));

    public Task ChooseFilesAsync(params (string Name, string Text)[] files) =>
        this["[type=file]"]
            .SetInputFilesAsync(
                files.Select(file => new FilePayload
                {
                    Name = file.Name,
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(file.Text),
                })
            );

    /// <summary>Gives a check that fails if the page has been loaded anew since.</summary>
    public async Task<Func<Task>> WatchForReloadAsync()
    {
        await Page.EvaluateAsync("window.sameDocument = true");
        return async () => Assert.True(await Page.EvaluateAsync<bool>("window.sameDocument === true"), "The page was loaded anew.");
    }

    /// <summary>No serious finding of axe, and nothing that makes the page scroll sideways.</summary>
    public Task AssertAccessibleAsync() => AssertAccessibleAsync(rules: null);

    /// <summary>The same on a phone at night, by the rules that the size and the colours can change.</summary>
    public async Task AssertAccessibleNarrowAndDarkAsync()
    {
        var wide = Page.ViewportSize!;
        await Page.SetViewportSizeAsync(390, 800);
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await AssertAccessibleAsync([
            "color-contrast",
            "link-in-text-block",
            "scrollable-region-focusable",
            "link-name",
            "button-name",
            "label",
        ]);
        await Page.SetViewportSizeAsync(wide.Width, wide.Height);
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
    }

    public async ValueTask DisposeAsync()
    {
        var unexpected = errors.Where(error => ExpectedError is null || !error.Contains(ExpectedError, StringComparison.Ordinal)).ToList();
        await Page.Context.DisposeAsync();
        Assert.True(unexpected.Count == 0, string.Join('\n', unexpected));
    }

    /// <param name="rules">Null runs all.</param>
    private async Task AssertAccessibleAsync(string[]? rules)
    {
        // The library's own runner opens a second page, and describes every element that passes: most of the time of a check.
        await (await Page.EvaluateAsync<bool>("'axe' in window") ? Task.CompletedTask : Page.EvaluateAsync(Axe));
        var findings = await Page.EvaluateAsync<string[]>(
            """
            async rules => (await axe.run({ resultTypes: ['violations'], selectors: false, ...(rules && { runOnly: rules }) })).violations
                .filter(violation => ['serious', 'critical'].includes(violation.impact))
                .flatMap(violation => violation.nodes.map(node => `${location}: ${violation.help}: ${node.html}`))
            """,
            rules
        );
        Assert.True(findings.Length == 0, string.Join('\n', findings));
        Assert.True(await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"{Page.Url} is too wide.");
    }
}
