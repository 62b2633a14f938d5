using System.Security.Cryptography;
using System.Text;

namespace SparesGrains.Core;

internal static class Fingerprint
{
    /// <summary>Sixteen hexadecimal digits that change with the text.</summary>
    public static string Of(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
}
