using SparesGrains.Web.Access;

namespace SparesGrains.Web.Tests.Access;

public sealed class AccessChecksTests
{
    private static readonly string Hash = ApiKeys.HashOf("a key");

    [Theory]
    [InlineData("http://127.0.0.1:5080", true)]
    [InlineData("http://LOCALHOST:5080", true)]
    [InlineData("http://[::1]:5080", true)]
    [InlineData("http://0.0.0.0:5080", false)]
    [InlineData("http://[::]:5080", false)]
    [InlineData("http://*:5080", false)]
    [InlineData("http://+:5080", false)]
    [InlineData("http://spares.invalid:5080", false)]
    public void Only_loopback_may_go_without_authentication(string url, bool isLoopback)
    {
        Assert.Equal(isLoopback, !AccessChecks.Mistakes(new(), ["http://127.0.0.1:1", url]).Any());
        Assert.Empty(
            AccessChecks.Mistakes(
                new()
                {
                    Keys =
                    {
                        ["erp"] = new() { Hash = Hash, Role = "Viewer" },
                    },
                },
                [url]
            )
        );
    }

    [Theory]
    [InlineData("admin", null, "Keys:erp:Role")]
    [InlineData("supplier", null, "Keys:erp:Supplier")]
    [InlineData("planner", "OEM", "Keys:erp:Supplier")]
    public void A_key_needs_a_role_that_makes_sense(string role, string? supplier, string setting) =>
        Assert.Contains(
            setting,
            MistakeIn(
                new()
                {
                    Keys =
                    {
                        ["erp"] = new()
                        {
                            Hash = Hash,
                            Role = role,
                            Supplier = supplier,
                        },
                    },
                }
            )
        );

    [Fact]
    public void A_key_in_the_place_of_its_hash_is_refused_and_not_repeated()
    {
        var mistake = MistakeIn(
            new()
            {
                Keys =
                {
                    ["erp"] = new() { Hash = "spares_secret", Role = "viewer" },
                },
            }
        );

        Assert.Contains("Keys:erp:Hash", mistake);
        Assert.DoesNotContain("spares_secret", mistake);
    }

    [Fact]
    public void A_provider_elsewhere_must_use_https() =>
        Assert.Contains(
            "Oidc:Authority",
            MistakeIn(
                new()
                {
                    Oidc = new() { Authority = "http://provider.invalid", Audience = "spares" },
                }
            )
        );

    [Fact]
    public void A_session_secret_must_be_long() => Assert.Contains("SessionSecret", MistakeIn(new() { SessionSecret = "short" }));

    private static string MistakeIn(AccessOptions access) => Assert.Single(AccessChecks.Mistakes(access, []));
}
