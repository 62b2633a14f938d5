using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;

namespace SparesGrains.Web.Access;

internal static class AccessSetup
{
    private const string AnyScheme = "any";

    public static void AddAccess(this IServiceCollection services, AccessOptions access)
    {
        services.AddSingleton(access).AddSingleton<ApiKeys>().AddSingleton<IAuthorizationMiddlewareResultHandler, Refusals>();
        services
            .AddDataProtection()
            .SetApplicationName("spares")
            .DisableAutomaticKeyGeneration()
            .AddKeyManagementOptions(options => options.XmlRepository = new SessionKey(access.SessionSecret));

        var authentication = services
            .AddAuthentication(AnyScheme)
            .AddPolicyScheme(AnyScheme, null, options => options.ForwardDefaultSelector = context => SchemeFor(context.Request, access))
            .AddScheme<AuthenticationSchemeOptions, KeyAuthentication>(KeyAuthentication.SchemeName, null);
        authentication.AddSessions();
        if (access.AcceptsOidcTokens)
        {
            authentication.AddOidcTokens(access.Oidc!);
        }

        if (access.OffersOidcSignIn)
        {
            authentication.AddOidcSignIn(access.Oidc!);
        }

        var authorization = services.AddAuthorizationBuilder().SetDefaultPolicy(For(Role.Planner)).SetFallbackPolicy(For(Role.Planner));
        foreach (var (name, roles) in Policies.Admitted)
        {
            authorization.AddPolicy(name, For(roles));
        }
    }

    /// <summary>A token has three parts with dots between them. A key has no dot.</summary>
    private static string SchemeFor(HttpRequest request, AccessOptions access) =>
        access.AcceptsOidcTokens && KeyAuthentication.BearerOf(request).AsSpan().Count('.') == 2 ? OidcAuthentication.TokenScheme
        : access.IsOpen || request.Headers.Authorization.Count > 0 ? KeyAuthentication.SchemeName
        : Sessions.SchemeName;

    private static AuthorizationPolicy For(params Role[] roles) =>
        new AuthorizationPolicyBuilder()
            .RequireAssertion(context => Caller.Of(context.User) is { } caller && roles.Contains(caller.Role))
            .Build();
}
