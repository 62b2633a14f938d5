using System.CommandLine;
using SparesGrains.Files;

namespace SparesGrains.Cli.Server;

/// <summary>The flags that all clients of a server share. The key is no flag, because other users can see a command line.</summary>
internal sealed class ServerOption
{
    public const string KeyVariable = "SPARES_API_KEY";

    private const string ServerVariable = "SPARES_SERVER";

    private readonly Option<string> server = new("--server")
    {
        Description = $"The server. Default: {ServerVariable}, or else {ListeningUrls.Usual}. Its key goes in {KeyVariable}.",
        HelpName = "URL",
    };

    private readonly Option<bool> noWait = new("--no-wait") { Description = "Do not wait until the server's work has settled." };

    public ServerOption(Command command)
    {
        command.Add(server);
        command.Add(noWait);
    }

    public bool Waits(ParseResult parse) => !parse.GetValue(noWait);

    public ServerClient Connect(ParseResult parse)
    {
        var url = parse.GetValue(server)
            ?? (Environment.GetEnvironmentVariable(ServerVariable) is { Length: > 0 } set ? set : ListeningUrls.Usual);
        var key = Environment.GetEnvironmentVariable(KeyVariable)?.Trim();
        return !Uri.TryCreate(url, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https")
                ? throw new BadInputException($"--server: '{url}' must be a URL such as {ListeningUrls.Usual}.")
            : key?.Any(character => character is <= ' ' or > '~') == true
                ? throw new BadInputException($"{KeyVariable} must hold the key alone, with no space or line end in it.")
            : new(uri, key, new(parse));
    }
}
