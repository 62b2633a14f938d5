using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SparesGrains.Files.Sources;

/// <summary>What one quick pass over a text file's bytes tells.</summary>
/// <param name="Unicode">Null where the bytes are no form of Unicode.</param>
/// <param name="Lines">The count of line ends.</param>
internal sealed record TextEncoding(Encoding? Unicode, long Lines)
{
    private const int Block = 1 << 16;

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
        var characters = new char[Block];
        var filled = stream.ReadAtLeast(bytes, Block, throwOnEndOfStream: false);
        var wide = WideEncoding(bytes.AsSpan(0, filled));
        var (isUtf8, kept, feeds, returns) = (wide is null, 0, 0L, 0L);
        while (filled > kept)
        {
            var block = bytes.AsSpan(0, filled);
            feeds += block.Count((byte)'\n');
            returns += block.Count((byte)'\r');
            if (wide is null && block.Contains((byte)0))
            {
                throw new BadInputException("is not a table: it is neither text nor an Excel workbook");
            }

            // A character that the block's end cuts in two is carried over.
            var used = filled;
            isUtf8 = isUtf8 && Utf8.ToUtf16(block, characters, out used, out _, false, false) != OperationStatus.InvalidData;
            kept = isUtf8 ? filled - used : 0;
            block[(filled - kept)..].CopyTo(bytes);
            filled = kept + stream.Read(bytes.AsSpan(kept));
        }

        return new(wide ?? (isUtf8 && kept == 0 ? Encoding.UTF8 : null), Math.Max(feeds, returns));
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
