using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using SparesGrains.Core;

namespace SparesGrains.Web.Access;

/// <summary>Knows callers through an OpenID Connect provider: programs by a bearer token, people by signing in there.</summary>
internal static class OidcAuthentication
{
    public const string TokenScheme = JwtBearerDefaults.AuthenticationScheme;
    public const string BrowserScheme = OpenIdConnectDefaults.AuthenticationScheme;

    public static void AddOidcTokens(this AuthenticationBuilder authentication, OidcOptions oidc) =>
        authentication.AddJwtBearer(options =>
        {
            options.Authority = oidc.Authority;
            options.Audience = oidc.Audience;
            options.RequireHttpsMetadata = IsHttps(oidc);
            options.MapInboundClaims = false;
            options.Events.OnTokenValidated = context =>
            {
                context.Principal = Translate(context.Principal!, oidc, TokenScheme);
                return Task.CompletedTask;
            };
        });

    public static void AddOidcSignIn(this AuthenticationBuilder authentication, OidcOptions oidc) =>
        authentication.AddOpenIdConnect(options =>
        {
            options.Authority = oidc.Authority;
            options.ClientId = oidc.ClientId;
            options.ClientSecret = oidc.ClientSecret;
            options.RequireHttpsMetadata = IsHttps(oidc);
            options.MapInboundClaims = false;
            options.SignInScheme = Sessions.SchemeName;
            options.CallbackPath = "/session/oidc/callback";
            options.RemoteSignOutPath = PathString.Empty;
            options.SignedOutCallbackPath = PathString.Empty;

            // The code comes back in a redirect, not a posted form, so that no cookie has to travel with a cross-site POST.
            options.ResponseType = OpenIdConnectResponseType.Code;
            options.ResponseMode = OpenIdConnectResponseMode.Query;
            foreach (var cookie in new[] { options.NonceCookie, options.CorrelationCookie })
            {
                cookie.SameSite = SameSiteMode.Lax;
                cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
            }

            options.Events.OnTicketReceived = context =>
            {
                context.Principal = Translate(context.Principal!, oidc, BrowserScheme);
                if (Caller.Of(context.Principal) is null)
                {
                    context.Response.Redirect(Sessions.SignInPage(context.ReturnUri, "no_role"));
                    context.HandleResponse();
                }

                return Task.CompletedTask;
            };
            options.Events.OnRemoteFailure = context =>
            {
                context.Response.Redirect(Sessions.ProviderFailed(context.HttpContext, context.Failure, context.Properties?.RedirectUri));
                context.HandleResponse();
                return Task.CompletedTask;
            };
        });

    private static bool IsHttps(OidcOptions oidc) => new Uri(oidc.Authority).Scheme == Uri.UriSchemeHttps;

    /// <summary>Keeps the name and one role. A supplier stays one whatever other roles it has, so that it never reads its rivals.</summary>
    private static ClaimsPrincipal Translate(ClaimsPrincipal token, OidcOptions oidc, string scheme)
    {
        var name = token.FindFirstValue("preferred_username") ?? token.FindFirstValue("name") ?? token.FindFirstValue("sub") ?? "unnamed";
        var suppliers = token.FindAll(oidc.SupplierClaim).Select(claim => claim.Value.Trim()).ToList();
        var caller =
            Has(Role.Supplier) ? (suppliers is [{ Length: > 0 } supplier] ? new Caller(name, Role.Supplier, supplier) : null)
            : Has(Role.Planner) ? new Caller(name, Role.Planner)
            : Has(Role.Viewer) ? new Caller(name, Role.Viewer)
            : null;
        return caller?.ToPrincipal(scheme) ?? Caller.WithoutRole(name, scheme);

        bool Has(Role role) =>
            token.FindAll(oidc.RoleClaim).Any(claim => claim.Value.Equals(role.ToName(), StringComparison.OrdinalIgnoreCase));
    }
}
