using System.Security.Cryptography;
using System.Text.Json;
using SparesGrains.Contracts;

namespace SparesGrains.Web.Dashboard.Frame;

internal static class Stamp
{
    /// <summary>The end of a slow section's address. It changes with the inputs, which makes an open page fetch the section again.</summary>
    public static string Of<T>(T inputs) =>
        "#" + Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(inputs, SparesSerialization.Json)), 0, 8);
}
