using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;

namespace SparesGrains.Grains.Storage;

/// <summary>
/// A long record is stored as a head that still tells its format, the length of its JSON in four bytes, low first, and that JSON in Brotli.
/// </summary>
internal static class Compression
{
    private const int ShortestCompressed = 1024;

    /// <summary>The fastest that finds a record's repeated names. It takes about as much processor time as the store then saves.</summary>
    private const int Quality = 1;

    private const int WindowBits = 18;

    private static readonly byte[] Head = System.Text.Encoding.UTF8.GetBytes($$"""{"format":{{StateStore.Format}},"brotli":""");

    public static byte[] Pack(byte[] json)
    {
        if (json.Length < ShortestCompressed)
        {
            return json;
        }

        var (start, buffer) = (Head.Length + sizeof(int), ArrayPool<byte>.Shared.Rent(json.Length));
        Head.CopyTo(buffer, 0);
        BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(Head.Length), json.Length);
        var record = BrotliEncoder.TryCompress(json, buffer.AsSpan(start..json.Length), out var length, Quality, WindowBits)
            ? buffer[..(start + length)]
            : json;
        ArrayPool<byte>.Shared.Return(buffer);
        return record;
    }

    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static byte[] Unpack(object id, byte[] record)
    {
        if (record.AsSpan(record.IndexOf((byte)',') + 1) is var rest && !rest.StartsWith("\"brotli\":"u8))
        {
            return record;
        }

        rest = rest["\"brotli\":"u8.Length..];
        var json = BinaryPrimitives.TryReadInt32LittleEndian(rest, out var length) && length > 0 ? new byte[length] : null;
        return json is not null && BrotliDecoder.TryDecompress(rest[sizeof(int)..], json, out var read) && read == length
            ? json
            : throw new InvalidDataException($"The stored record {id} is damaged.");
    }
}
