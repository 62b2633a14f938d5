using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json;
using SparesGrains.Contracts;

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

    /// <summary>The JSON is compressed as it is written. A view's snapshot is many megabytes, and the collector is slow to free those.</summary>
    public static (byte[] Record, int JsonLength) Pack<T>(T value)
    {
        using var packer = new Packer();
        using (var writer = new Utf8JsonWriter(packer, new() { Encoder = SparesSerialization.Json.Encoder, SkipValidation = true }))
        {
            JsonSerializer.Serialize(writer, value, SparesSerialization.Json);
        }

        return (packer.ToRecord(), packer.JsonLength);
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

    /// <summary>Takes JSON, and compresses it a window at a time.</summary>
    private sealed class Packer : IBufferWriter<byte>, IDisposable
    {
        private byte[] window = ArrayPool<byte>.Shared.Rent(1 << WindowBits);
        private int held;
        private BrotliEncoder encoder;
        private ArrayBufferWriter<byte>? record;

        public int JsonLength { get; private set; }

        public void Advance(int count) => (held, JsonLength) = (held + count, JsonLength + count);

        public Span<byte> GetSpan(int sizeHint) => GetMemory(sizeHint).Span;

        public Memory<byte> GetMemory(int sizeHint)
        {
            if (window.Length - held < Math.Max(1, sizeHint))
            {
                Compress(isLast: false);
            }

            if (window.Length < sizeHint)
            {
                ArrayPool<byte>.Shared.Return(window);
                window = ArrayPool<byte>.Shared.Rent(sizeHint);
            }

            return window.AsMemory(held);
        }

        public byte[] ToRecord()
        {
            if (record is null && held < ShortestCompressed)
            {
                return window[..held];
            }

            var whole = Compress(isLast: true).WrittenSpan.ToArray();
            BinaryPrimitives.WriteInt32LittleEndian(whole.AsSpan(Head.Length), JsonLength);
            return whole;
        }

        public void Dispose()
        {
            encoder.Dispose();
            ArrayPool<byte>.Shared.Return(window);
        }

        private ArrayBufferWriter<byte> Compress(bool isLast)
        {
            if (record is null)
            {
                (encoder, record) = (new(Quality, WindowBits), new(ShortestCompressed + (held / 4)));
                record.Write(Head);
                record.Write(stackalloc byte[sizeof(int)]);
            }

            var rest = window.AsSpan(0, held);
            OperationStatus status;
            do
            {
                status = encoder.Compress(rest, record.GetSpan(), out var read, out var written, isLast);
                rest = rest[read..];
                record.Advance(written);
            } while (status == OperationStatus.DestinationTooSmall);

            held = 0;
            return status == OperationStatus.Done ? record : throw new InvalidOperationException($"Brotli failed: {status}.");
        }
    }
}
