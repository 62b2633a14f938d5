using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace SparesGrains.Web.Access;

/// <summary>The configured API keys, known only by their hashes. A key holds 256 random bits, so a fast hash without salt is enough.</summary>
internal sealed partial class ApiKeys(AccessOptions options)
{
    private readonly Dictionary<string, Caller> byHash = options.Keys.ToDictionary(
        key => key.Value.Hash,
        key => new Caller(key.Key, Roles.Find(key.Value.Role)!.Value, key.Value.Supplier?.Trim() is { Length: > 0 } name ? name : null),
        StringComparer.OrdinalIgnoreCase
    );

    public static string Create() => "spares_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string HashOf(string key) => "sha256:" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key.Trim())));

    public static bool IsHash(string text) => HashForm().IsMatch(text);

    public Caller? FindByHash(string hash) => byHash.GetValueOrDefault(hash);

    [GeneratedRegex(@"^sha256:[0-9a-fA-F]{64}\z")]
    private static partial Regex HashForm();
}
