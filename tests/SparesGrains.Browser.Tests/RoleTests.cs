namespace SparesGrains.Browser.Tests;

public sealed class RoleTests(Chromium chromium)
{
    private const string PlannerKey = "a-planners-key-for-this-test-only";
    private const string ViewerKey = "a-viewers-key-for-this-test-only";

    [Fact]
    public async Task A_viewer_reads_and_tries_but_cannot_write()
    {
        var start = new ServerStart { Demo = true }
            .WithKey(PlannerKey, "planner")
            .WithKey(ViewerKey, "viewer");
        await using var server = await chromium.StartServerAsync(start);
        await using var planner = await SignInAsync(server, PlannerKey);
        await using var viewer = await SignInAsync(server, ViewerKey);
        var events = await server.AcceptedEventsAsync();

        // A viewer who sends just what the planner's buttons do is refused by the server.
        viewer.ExpectedError = "403";
        List<string> writes = ["PUT /api/v1/catalog", "POST /api/v1/price-lists", "POST /sections/data/catalog"];
        foreach (var path in new[] { "/", "/decisions", "/data", "/parts/F2?offer.OEM.price=1" })
        {
            await Task.WhenAll(planner.GoToAsync(path), viewer.GoToAsync(path));
            await Expect(planner["[data-send]"].First).ToBeVisibleAsync();
            await Expect(viewer["[data-send], [data-try], [data-edit], [type=file]"]).ToHaveCountAsync(0);
            writes.AddRange(await planner["[data-send]"].EvaluateAllAsync<string[]>("buttons => buttons.map(one => one.dataset.send)"));
        }

        await Expect(viewer["#what-if .result"]).ToContainTextAsync("OEM");
        foreach (var write in writes.Distinct())
        {
            Assert.Equal(
                403,
                await viewer.Page.EvaluateAsync<int>("async ([method, url]) => (await fetch(url, { method })).status", write.Split(' '))
            );
        }

        Assert.Equal(events, await server.AcceptedEventsAsync());
        await viewer.Button("Sign out").ClickAsync();
        await Expect(viewer["h1"]).ToHaveTextAsync("Sign in");
        await viewer.AssertAccessibleAsync();
    }

    private async Task<Tab> SignInAsync(SparesServer server, string key)
    {
        var tab = await chromium.OpenAsync(server, "/decisions");
        await tab.Page.GetByLabel("Access key").FillAsync(key);
        await tab.Button("Sign in").ClickAsync();
        await Expect(tab["h1"]).ToHaveTextAsync("Decisions");
        return tab;
    }
}
