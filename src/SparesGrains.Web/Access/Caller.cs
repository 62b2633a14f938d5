using System.Security.Claims;
using SparesGrains.Core;

namespace SparesGrains.Web.Access;

internal enum Role
{
    Viewer,
    Planner,
    Supplier,
}

internal static class Roles
{
    public static Role? Find(string? name) =>
        Enum.GetValues<Role>().Cast<Role?>().FirstOrDefault(role => role!.ToName().Equals(name, StringComparison.OrdinalIgnoreCase));
}

/// <summary>Who makes a request, however they proved it.</summary>
/// <param name="Supplier">The supplier whose offers they may change. Set for that role alone.</param>
internal sealed record Caller(string Name, Role Role, string? Supplier = null)
{
    private const string NameClaim = "urn:spares:name";
    private const string RoleClaim = "urn:spares:role";
    private const string SupplierClaim = "urn:spares:supplier";

    /// <summary>Null for somebody who has not signed in, or who has no role here.</summary>
    public static Caller? Of(ClaimsPrincipal user) =>
        Roles.Find(user.FindFirstValue(RoleClaim)) is { } role
            ? new(user.FindFirstValue(NameClaim)!, role, user.FindFirstValue(SupplierClaim))
            : null;

    /// <summary>A principal that is authenticated but may do nothing.</summary>
    public static ClaimsPrincipal WithoutRole(string name, string scheme) => Principal([new(NameClaim, name)], scheme);

    public ClaimsPrincipal ToPrincipal(string scheme) =>
        Principal(
            [new(NameClaim, Name), new(RoleClaim, Role.ToName()), .. Supplier is null ? [] : new[] { new Claim(SupplierClaim, Supplier) }],
            scheme
        );

    private static ClaimsPrincipal Principal(IEnumerable<Claim> claims, string scheme) =>
        new(new ClaimsIdentity(claims, scheme, NameClaim, RoleClaim));
}
