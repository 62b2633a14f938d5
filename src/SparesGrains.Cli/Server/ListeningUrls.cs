using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using SparesGrains.Files;

namespace SparesGrains.Cli.Server;

/// <summary>Where a server listens.</summary>
internal static class ListeningUrls
{
    private const int UsualPort = 5080;

    public static string Usual { get; } = OnLoopback(UsualPort);

    public static string[] Of(string? given, IConfiguration settings) =>
        (given ?? settings[WebHostDefaults.ServerUrlsKey])?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            is [_, ..] urls
            ? [.. urls.Select(Checked)]
            : [OnLoopback(Enumerable.Range(UsualPort, 20).FirstOrDefault(IsFree))];

    private static string OnLoopback(int port) => $"http://127.0.0.1:{port}";

    private static string Checked(string url)
    {
        var anyHostNamed = url.Replace("://*", "://any", StringComparison.Ordinal).Replace("://+", "://any", StringComparison.Ordinal);
        if (!Uri.TryCreate(anyHostNamed, UriKind.Absolute, out var uri) || uri is not { Scheme: "http" or "https", PathAndQuery: "/" })
        {
            throw new BadInputException($"--urls: '{url}' must be a URL without a path, such as {Usual}.");
        }

        // Kestrel cannot pick one free port for both addresses of localhost.
        return BindingAddress.Parse(url) is { Host: "localhost", Port: 0 } ? $"{uri.Scheme}://127.0.0.1:0" : url;
    }

    private static bool IsFree(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
