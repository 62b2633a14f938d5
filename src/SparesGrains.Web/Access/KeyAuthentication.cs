using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace SparesGrains.Web.Access;

/// <summary>Knows callers by an API key, and everybody as a planner while the server is open.</summary>
internal sealed class KeyAuthentication(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder,
    AccessOptions access,
    ApiKeys keys
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string SchemeName = "key";

    private const string Bearer = "Bearer ";

    public static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..]
            : null;

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var caller =
            access.IsOpen ? new Caller("local", Role.Planner)
            : BearerOf(Request) is { } key ? keys.FindByHash(ApiKeys.HashOf(key))
            : null;
        return Task.FromResult(
            caller is null ? AuthenticateResult.NoResult() : AuthenticateResult.Success(new(caller.ToPrincipal(SchemeName), SchemeName))
        );
    }
}
