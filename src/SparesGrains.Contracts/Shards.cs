using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace SparesGrains.Contracts;

/// <summary>How events and rows are spread over grains. Stored state depends on both the count and the hash.</summary>
internal static class Shards
{
    public const int Count = 16;

    public static IEnumerable<int> All => Enumerable.Range(0, Count);

    public static int Of(string key) => (int)(Hash(key) >> 60);

    public static ulong Hash(string key) => BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}
