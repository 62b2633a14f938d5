using SparesGrains.Testing;
using YamlDotNet.Core;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace SparesGrains.Release.Tests.Deployment;

[Collection(LocalHosts.OneAtATime)]
public sealed class ComposeTests
{
    private static readonly string ComposeFile = Path.Combine(Repository.Root, "docker-compose.yml");
    private static readonly string CreateEnv = Path.Combine(Repository.Root, "deploy", "create-env.sh");

    [Fact]
    public async Task The_file_is_valid_and_publishes_only_the_two_pages_on_loopback()
    {
        var (services, _) = await ReadAsync();

        Assert.Equal(2, services.Values.Sum(service => service.Ports.Count));
        Assert.Equal(["127.0.0.1:18888:18888", "127.0.0.1:5080:8080"], PublishedPorts("telemetry").Concat(PublishedPorts("web")));
    }

    [Fact]
    public async Task Without_secrets_it_refuses_and_says_what_to_do()
    {
        using var scratch = new TempFolder();

        var result = await Child.RunAsync(
            Tools.Need("docker-compose"),
            ["--file", ComposeFile, "--env-file", scratch.Write(".env", ""), "config"]
        );

        Assert.NotEqual(0, result.ExitCode);
        Assert.Contains("run deploy/create-env.sh", result.Error);
    }

    [Fact]
    public async Task Existing_secrets_are_never_overwritten()
    {
        using var scratch = new TempFolder();
        var file = scratch.Write(".env", "kept");

        var result = await Child.RunAsync(Tools.Need("sh"), [CreateEnv], scratch.Path);

        Assert.Equal((1, "kept"), (result.ExitCode, File.ReadAllText(file)));
    }

    [Fact]
    public async Task An_event_passes_through_the_services_run_as_local_processes()
    {
        var (services, key) = await ReadAsync();
        using var hosts = new LocalHosts(services.Keys);
        var telemetry = hosts.Listen("telemetry", new Uri(services["web"].Environment["OTEL_EXPORTER_OTLP_ENDPOINT"]).Port);
        Child Start(string name) => hosts.Start(name, services[name].Command, services[name].Environment);
        await Start("azurite").WaitForAsync("Table service is successfully listening");

        // All at once, as Compose starts them.
        var urls = await Task.WhenAll(
            services.Where(service => service.Value.Build is not null).Select(service => Start(service.Key).WaitForAsync(Trial.Running))
        );

        Assert.Equal(3, urls.Length);
        await Task.WhenAll(urls.Select(url => Trial.AnswersAsync(url + "/readyz")));
        await Trial.SendAnEventAsync($"http://{hosts.AddressOf("web")}:{PublishedPorts("web").Single().Split(':')[2]}", key, hosts.Files);
        await telemetry.WaitAsync(SparesProgram.Patience, TestContext.Current.CancellationToken);
    }

    /// <summary>The services as Compose understands them with fresh secrets, and the planner's key.</summary>
    private static async Task<(Dictionary<string, Service> Services, string Key)> ReadAsync()
    {
        var compose = Tools.Need("docker-compose");
        Tools.Need("openssl");
        using var scratch = new TempFolder();
        var key = await Child.OutputAsync(Tools.Need("sh"), [CreateEnv], scratch.Path);
        var yaml = await Child.OutputAsync(compose, ["--file", ComposeFile, "--env-file", scratch[".env"], "config"]);
        return (Parse(yaml), key.Trim());
    }

    /// <summary>As the file has them, because each version of Compose prints them in its own way.</summary>
    private static IEnumerable<string> PublishedPorts(string service) => Parse(File.ReadAllText(ComposeFile))[service].Ports.Cast<string>();

    private static Dictionary<string, Service> Parse(string yaml) =>
        new DeserializerBuilder()
            .WithNamingConvention(UnderscoredNamingConvention.Instance)
            .IgnoreUnmatchedProperties()
            .Build()
            .Deserialize<Project>(new MergingParser(new Parser(new StringReader(yaml))))
            .Services;

    private sealed class Project
    {
        public Dictionary<string, Service> Services { get; set; } = [];
    }

    private sealed class Service
    {
        public object? Build { get; set; }

        public List<string> Command { get; set; } = [];

        public Dictionary<string, string> Environment { get; set; } = [];

        public List<object> Ports { get; set; } = [];
    }
}
