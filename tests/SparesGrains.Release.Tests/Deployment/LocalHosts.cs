using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using SparesGrains.Testing;

namespace SparesGrains.Release.Tests.Deployment;

/// <summary>
/// Stands in for a container engine. Each host gets a loopback address and a folder of its own, so that the ports and all
/// other settings stay as deployed.
/// </summary>
internal sealed class LocalHosts : IDisposable
{
    /// <summary>The collection of the tests that start a cluster. Two clusters starting on two cores starve each other.</summary>
    public const string OneAtATime = "clusters";

    private readonly Dictionary<string, string> addresses;
    private readonly List<IDisposable> running = [];

    public LocalHosts(IEnumerable<string> hosts)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs several loopback addresses, as Linux has.");
        var network = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(256)}.";
        addresses = hosts.Index().ToDictionary(host => host.Item, host => network + (host.Index + 1));
    }

    public TempFolder Files { get; } = new();

    public string AddressOf(string host) => addresses[host];

    /// <summary>The root of its file system.</summary>
    public string FolderOf(string host) => Directory.CreateDirectory(Files[host]).FullName;

    /// <param name="command">A program and its arguments, or just the arguments of <c>spares</c>, which is the image's entry point.</param>
    public Child Start(string host, IReadOnlyList<string> command, IReadOnlyDictionary<string, string> environment)
    {
        var arguments = command.Select(argument => Translate(host, argument));
        var settings = environment.ToDictionary(
            setting => setting.Key,
            setting => addresses.GetValueOrDefault(setting.Value) ?? Translate(host, setting.Value)
        );
        var child =
            command[0] == "serve"
                ? new Child(SparesProgram.Start(arguments, settings))
                : Child.Start(Tools.Need(command[0]), arguments.Skip(1), Files.Path, settings);
        running.Add(child);
        return child;
    }

    /// <summary>Listens in the place of a service that cannot run here. The task ends when something connects.</summary>
    public Task Listen(string host, int port)
    {
        var listener = new TcpListener(IPAddress.Parse(addresses[host]), port);
        listener.Start();
        running.Add(listener);
        return AcceptAsync();

        async Task AcceptAsync() => (await listener.AcceptTcpClientAsync()).Dispose();
    }

    public void Dispose()
    {
        TestContext.Current.TestOutputHelper?.WriteLine(string.Join("\n\n", running.OfType<Child>().Select(child => child.Log)));
        running.Reverse();
        running.ForEach(one => one.Dispose());
        Files.Dispose();
    }

    private string Translate(string host, string setting)
    {
        if (setting.StartsWith('/'))
        {
            return Path.Combine(FolderOf(host), setting[1..]);
        }

        // A host that the deployment lacks fails the test here, before any name is looked up.
        return Regex.Replace(setting.Replace("0.0.0.0", addresses[host]), "(?<=://)(?!127\\.)[^:/]+", name => addresses[name.Value]);
    }
}
