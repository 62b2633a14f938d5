namespace SparesGrains.Web.Access;

/// <summary>The configuration section <c>Spares:Access</c>.</summary>
internal sealed class AccessOptions
{
    public const string Section = "Spares:Access";

    /// <summary>API keys by the name under which their use is recorded.</summary>
    public Dictionary<string, KeyOptions> Keys { get; } = [];

    public OidcOptions? Oidc { get; set; }

    /// <summary>Protects session cookies. Without it a session ends with the process that opened it.</summary>
    public string? SessionSecret { get; set; }

    /// <summary>Whether everybody who can reach the server is a planner.</summary>
    public bool IsOpen => Keys.Count == 0 && Oidc is null;

    public bool OffersKeySignIn => Keys.Count > 0;

    public bool OffersOidcSignIn => !string.IsNullOrEmpty(Oidc?.ClientId);

    public bool AcceptsOidcTokens => !string.IsNullOrEmpty(Oidc?.Audience);
}

internal sealed class KeyOptions
{
    public string Hash { get; set; } = "";

    public string Role { get; set; } = "";

    public string? Supplier { get; set; }
}

internal sealed class OidcOptions
{
    public string Authority { get; set; } = "";

    /// <summary>What a bearer token must be meant for. Without it bearer tokens are refused.</summary>
    public string? Audience { get; set; }

    /// <summary>Turns on sign-in by browser.</summary>
    public string? ClientId { get; set; }

    public string? ClientSecret { get; set; }

    public string RoleClaim { get; set; } = "roles";

    public string SupplierClaim { get; set; } = "supplier";
}
