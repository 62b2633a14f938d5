using System.IO.Compression;
using System.Text.Json;
using SparesGrains.Contracts;
using SparesGrains.Grains.Storage;

namespace SparesGrains.Cluster.Tests.Storage;

public sealed class CompressionTests
{
    [Theory]
    [InlineData(1, 1024)]
    [InlineData(50_000, 40)]
    [InlineData(1, 1_000_000)]
    [InlineData(5, 300_000)]
    public void A_long_record_is_its_head_the_length_of_its_JSON_and_one_Brotli_stream(int texts, int length)
    {
        var random = new Random(1);
        var value = Enumerable
            .Range(0, texts)
            .Select(_ => random.GetString("abcdefghijklmnopqrstuvwxyz0123456789<\"é漢", length))
            .ToArray();
        var json = JsonSerializer.SerializeToUtf8Bytes(value, SparesSerialization.Json);

        var (record, jsonLength) = Compression.Pack(value);

        using var reader = new BinaryReader(new MemoryStream(record));
        var head = """{"format":2,"brotli":"""u8.ToArray();
        Assert.Equal(head, reader.ReadBytes(head.Length));
        Assert.Equal((json.Length, json.Length), (reader.ReadInt32(), jsonLength));
        using var unpacked = new MemoryStream();
        using var brotli = new BrotliStream(reader.BaseStream, CompressionMode.Decompress);
        brotli.CopyTo(unpacked);
        Assert.True(json.AsSpan().SequenceEqual(unpacked.ToArray()));
        Assert.True(json.AsSpan().SequenceEqual(Compression.Unpack("record", record)));
    }

    [Fact]
    public void A_short_record_stays_plain_JSON()
    {
        var text = new string('a', 1000);

        var (record, jsonLength) = Compression.Pack(text);

        Assert.Equal($"\"{text}\"", System.Text.Encoding.UTF8.GetString(record));
        Assert.Equal(1002, jsonLength);
    }
}
