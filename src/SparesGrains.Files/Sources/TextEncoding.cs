using System.Buffers;
using System.Text;

namespace SparesGrains.Files.Sources;

/// <summary>What one quick pass over a text file's bytes tells.</summary>
/// <param name="Unicode">Null where the bytes are no form of Unicode.</param>
/// <param name="Lines">The count of line ends.</param>
internal sealed record TextEncoding(Encoding? Unicode, long Lines)
{
    private const int Block = 1 << 16;

    /// <summary>Where text that is mostly UTF-8 first is not.</summary>
    public long? DamagedLine { get; init; }

    public static Encoding CodePage(string name)
    {
        try
        {
            var numbered = int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out var number);
            return numbered
                ? CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new BadInputException($"--encoding '{name}' is not a known code page. Try one such as windows-1250 or shift_jis");
        }
    }

    public static TextEncoding Of(Stream stream)
    {
        var bytes = new byte[Block];
        var filled = stream.ReadAtLeast(bytes, Block, throwOnEndOfStream: false);
        var wide = WideEncoding(bytes.AsSpan(0, filled));
        var hasMark = bytes is [0xEF, 0xBB, 0xBF, ..];
        var (kept, feeds, returns, sound, broken, firstBroken) = (0, 0L, 0L, 0L, 0L, 0L);
        while (filled > kept)
        {
            var block = bytes.AsSpan(0, filled);
            if (wide is null && block.IndexOf((byte)0) is >= 0 and var zero)
            {
                throw new BadInputException($"is neither text nor an Excel workbook: line {LineAt(block, zero)} holds a zero byte");
            }

            var rest = wide is null ? block : [];
            while (rest.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var next)
            {
                rest = rest[next..];
                var status = Rune.DecodeFromUtf8(rest, out _, out var length);
                if (status == OperationStatus.NeedMoreData)
                {
                    break;
                }

                firstBroken = status == OperationStatus.Done || broken++ > 0 ? firstBroken : LineAt(block, filled - rest.Length);
                sound += status == OperationStatus.Done ? 1 : 0;
                rest = rest[length..];
            }

            feeds += block.Count((byte)'\n');
            returns += block.Count((byte)'\r');

            // A character that the block's end cuts in two is carried over.
            kept = rest is [>= 0x80, ..] ? rest.Length : 0;
            rest[..kept].CopyTo(bytes);
            filled = kept + stream.Read(bytes.AsSpan(kept));
        }

        var lines = Math.Max(feeds, returns);
        return broken + kept == 0
            ? new(wide ?? Encoding.UTF8, lines)
            : new(null, lines) { DamagedLine = hasMark || sound >= Math.Max(broken, 1) ? (broken > 0 ? firstBroken : lines + 1) : null };

        long LineAt(ReadOnlySpan<byte> block, int index) => 1 + feeds + block[..index].Count((byte)'\n');
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
}
