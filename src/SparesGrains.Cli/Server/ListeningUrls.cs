using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using SparesGrains.Files;

namespace SparesGrains.Cli.Server;

/// <summary>Where a server listens.</summary>
internal static class ListeningUrls
{
    private const int UsualPort = 5080;
    private const int LastUsualPort = 5099;

    public static string Usual { get; } = $"http://127.0.0.1:{UsualPort}";

    /// <summary>Has the host listen at the URLs of the flag or of the settings, or else at the first free port from the usual one on.</summary>
    public static string[] Use(WebApplicationBuilder builder, string? given)
    {
        var named = (given ?? builder.Configuration[WebHostDefaults.ServerUrlsKey] ?? "").Split(
            ';',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        string[] urls = named is [] ? [Usual] : [.. named.Select(Checked)];
        builder.WebHost.UseUrls(urls);
        if (named is [] && !builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
        {
            builder.WebHost.UseSockets(sockets => sockets.CreateBoundListenSocket = _ => TakeFreePort());
        }

        return urls;
    }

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

    /// <summary>A port is taken in the step that finds it free, so that two servers that start together get different ones.</summary>
    private static Socket TakeFreePort()
    {
        for (var port = UsualPort; ; port++)
        {
            var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port <= LastUsualPort ? port : 0));
                socket.Listen();
                return socket;
            }
            catch (SocketException) when (port <= LastUsualPort)
            {
                socket.Dispose();
            }
        }
    }
}
