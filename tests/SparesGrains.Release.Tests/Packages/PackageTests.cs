using System.IO.Compression;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SparesGrains.Core.Catalogs;
using SparesGrains.Release.Tests.Deployment;
using SparesGrains.Testing;

namespace SparesGrains.Release.Tests.Packages;

public sealed class PackageTests(Feed feed) : IClassFixture<Feed>
{
    private static readonly string Version = typeof(Catalog).Assembly.GetName().Version!.ToString(3);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void There_are_three_packages_and_the_contracts_need_this_very_core()
    {
        Assert.Equal(
            [$"SparesGrains.{Version}.nupkg", $"SparesGrains.Contracts.{Version}.nupkg", $"SparesGrains.Core.{Version}.nupkg"],
            Directory.GetFiles(feed.Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );

        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"SparesGrains.Contracts.{Version}.nupkg"));
        using var manifest = new StreamReader(package.GetEntry("SparesGrains.Contracts.nuspec")!.Open());
        Assert.Contains($"id=\"SparesGrains.Core\" version=\"[{Version}]\"", manifest.ReadToEnd());
    }

    [Fact]
    public async Task The_installed_tool_plans_and_serves_the_whole_dashboard_from_any_folder()
    {
        await Child.OutputAsync(
            "dotnet",
            ["tool", "install", "SparesGrains", "--source", feed.Folder, "--tool-path", "tools"],
            feed.Files.Path
        );
        var spares = Path.Combine(feed.Files["tools"], OperatingSystem.IsWindows() ? "spares.exe" : "spares");
        using var elsewhere = new TempFolder();
        elsewhere.Write("parts.csv", "sku,demand_per_year,price,lead_time_months\nP1,6,10,1\n");

        // Poisson demand of 0.5 in a lead time needs 3 in stock for a fill rate of 95%.
        Assert.Matches(
            @"\nP1,conventional,[^,]*,2,1,0\.9856",
            await Child.OutputAsync(spares, ["plan", "parts.csv", "--format", "csv"], elsewhere.Path)
        );
        await Child.OutputAsync(spares, ["plan", "parts.csv", "--out", "plan.xlsx"], elsewhere.Path);
        Assert.True(File.Exists(elsewhere["plan.xlsx"]));

        using var server = Child.Start(spares, ["serve", "--demo", "--urls", "http://127.0.0.1:0"], elsewhere.Path);
        var url = await server.WaitForAsync(Trial.Running);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(url) };
        await WaitForTheDemoAsync(http);
        await CrawlAsync(http);

        var assets = Directory.GetFiles(Path.Combine(Repository.Root, "src", "SparesGrains.Web", "wwwroot"));
        Assert.NotEmpty(assets);
        foreach (var asset in assets)
        {
            Assert.Equal(File.ReadAllText(asset), await http.GetStringAsync($"/assets/{Path.GetFileName(asset)}", Cancellation));
        }
    }

    [Fact]
    public async Task Another_program_can_use_the_libraries()
    {
        var project = feed.Files.Write(
            "client/client.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup><PackageReference Include="SparesGrains.Contracts" Version="{Version}" /></ItemGroup>
            </Project>
            """
        );
        feed.Files.Write(
            "client/Program.cs",
            """
            using SparesGrains.Core.Catalogs;
            using SparesGrains.Core.Planning;
            using SparesGrains.Core.Units;

            var catalog = new Catalog
            {
                Parts = [new() { Sku = "P1", Demand = Rate.Yearly(6) }],
                Offers = [new() { Sku = "P1", Supplier = "OEM", Price = 10, LeadTime = Duration.FromMonths(1) }],
            };
            var plan = FleetPlanner.Plan(catalog, new PlanOptions(new(2026, 1, 1)), default);
            System.Console.WriteLine($"{typeof(SparesGrains.Contracts.LiveFleet).Name} {plan.Parts[0].Plan.Choice.ReorderPoint}");
            """
        );

        Assert.Contains("LiveFleet 2", await Child.OutputAsync("dotnet", ["run", "--project", project, Feed.NoServers], feed.Files.Path));
    }

    private static async Task WaitForTheDemoAsync(HttpClient http)
    {
        using var deadline = new CancellationTokenSource(SparesProgram.Patience);
        while (
            (await http.GetFromJsonAsync<JsonNode>("/api/v1/parts", deadline.Token))!["items"]!.AsArray().Count == 0
            || (long)(await http.GetFromJsonAsync<JsonNode>("/api/v1/status", deadline.Token))!["pending"]! > 0
        )
        {
            await Task.Delay(100, deadline.Token);
        }
    }

    /// <summary>Follows every link within the site from its first page.</summary>
    private static async Task CrawlAsync(HttpClient http)
    {
        HashSet<string> seen = ["/"];
        for (var paths = new Queue<string>(seen); paths.TryDequeue(out var path);)
        {
            using var answer = await http.GetAsync(path, Cancellation);
            var text = await answer.Content.ReadAsStringAsync(Cancellation);
            Assert.True(answer.IsSuccessStatusCode && text.Length > 0, $"{path} gave {answer.StatusCode} and {text.Length} characters.");
            var links = Regex
                .Matches(text, "(?:href|src)=\"(/[^/\"?#][^\"?#]*)")
                .Select(link => System.Net.WebUtility.HtmlDecode(link.Groups[1].Value));
            links.Where(seen.Add).ToList().ForEach(paths.Enqueue);
        }

        Assert.All(["/parts/", "/lrus/", "/machines/"], kind =>
            Assert.Contains(seen, path => path.StartsWith(kind, StringComparison.Ordinal))
        );
    }
}
