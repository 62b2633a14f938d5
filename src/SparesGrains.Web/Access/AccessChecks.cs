using System.Net;

namespace SparesGrains.Web.Access;

/// <summary>Finds the access settings with which a server must not start.</summary>
internal static class AccessChecks
{
    /// <summary>Whether a host, as it stands in a URL, can only mean this machine.</summary>
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var ip) && IPAddress.IsLoopback(ip));

    public static IEnumerable<string> Mistakes(AccessOptions access, IEnumerable<string> urls) =>
        [
            .. urls.Where(url => access.IsOpen && !IsLoopback(BindingAddress.Parse(url).Host))
                .Select(url =>
                    $"{url} can be reached from other machines, and no authentication is set up. Make an API key with 'spares key', "
                    + $"or set {AccessOptions.Section}:Oidc, or listen on 127.0.0.1."
                ),
            .. access.Keys.SelectMany(key => KeyMistakes($"{AccessOptions.Section}:Keys:{key.Key}", key.Value)),
            .. access
                .Keys.GroupBy(key => key.Value.Hash, key => key.Key, StringComparer.OrdinalIgnoreCase)
                .Where(same => same.Count() > 1 && ApiKeys.IsHash(same.Key))
                .Select(same => $"The keys {string.Join(" and ", same)} have the same hash. Give each its own key."),
            .. access.Oidc is null ? [] : OidcMistakes($"{AccessOptions.Section}:Oidc", access.Oidc),
            .. access.SessionSecret is { Length: > 0 and < SessionKey.ShortestSecret }
                ? [$"{AccessOptions.Section}:SessionSecret must have at least {SessionKey.ShortestSecret} characters."]
                : Array.Empty<string>(),
        ];

    private static IEnumerable<string> KeyMistakes(string place, KeyOptions key)
    {
        // The value stays out of the message: it may be the key itself.
        if (!ApiKeys.IsHash(key.Hash))
        {
            yield return $"{place}:Hash must be 'sha256:' and 64 hexadecimal digits, as 'spares key' prints it.";
        }

        if (Roles.Find(key.Role) is not { } role)
        {
            yield return $"{place}:Role must be viewer, planner or supplier, not '{key.Role}'.";
        }
        else if ((role == Role.Supplier) == string.IsNullOrWhiteSpace(key.Supplier))
        {
            yield return $"{place}:Supplier must be set for the role supplier, and for no other role.";
        }
    }

    private static IEnumerable<string> OidcMistakes(string place, OidcOptions oidc)
    {
        if (
            !Uri.TryCreate(oidc.Authority, UriKind.Absolute, out var authority)
            || !(authority.Scheme == Uri.UriSchemeHttps || (authority.Scheme == Uri.UriSchemeHttp && IsLoopback(authority.Host)))
        )
        {
            yield return $"{place}:Authority must be the provider's https URL, not '{oidc.Authority}'.";
        }

        if (string.IsNullOrEmpty(oidc.Audience) && string.IsNullOrEmpty(oidc.ClientId))
        {
            yield return $"{place} needs an Audience for bearer tokens, a ClientId for browsers, or both.";
        }
    }
}
