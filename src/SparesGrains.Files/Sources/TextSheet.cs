using System.Text;
using System.Text.RegularExpressions;
using SparesGrains.Files.Reading;
using Sylvan.Data.Csv;

namespace SparesGrains.Files.Sources;

/// <summary>Delimited text, in whichever encoding and with whichever delimiter it turns out to have.</summary>
internal sealed partial class TextSheet(string name, Func<Stream> open, ReadContext context)
    : Sheet(name, Path.GetFileNameWithoutExtension(name.Replace('\\', '/')))
{
    private const int SampleLines = 200;

    /// <summary>Most cells of a history are one digit.</summary>
    private static readonly string[] Singles = [.. Enumerable.Range(0, 128).Select(code => ((char)code).ToString())];

    private (Encoding Encoding, long Lines)? text;

    public override IEnumerable<Row> Rows(int limit)
    {
        text ??= Inspect();
        if (text.Value.Lines > limit)
        {
            throw Limits.Exceeded("rows", limit);
        }

        using var reader = new LineFeedReader(new StreamReader(open(), text.Value.Encoding, true, 1 << 16));

        // The parser would skip lines that start with #, as some ids do.
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = Delimiter,
            MaxBufferSize = Limits.RowCharacters,
            Comment = '\0',
        };
        using var csv = Guard(1, () => CsvDataReader.Create(reader, options));
        Func<bool> next = csv.Read;
        for (var number = 1; Guard(number, next); number++)
        {
            if (CellsOf(csv) is { } cells && !IsSepLine(cells, number))
            {
                yield return new(number, cells);
            }
        }
    }

    /// <summary>Excel's line that names the delimiter.</summary>
    private static bool IsSepLine(object?[] cells, int number) =>
        cells[0] is string first && number == 1 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private static object?[]? CellsOf(CsvDataReader csv)
    {
        var count = csv.RowFieldCount <= Limits.Columns ? csv.RowFieldCount : throw Limits.Exceeded("columns", Limits.Columns);
        object?[]? cells = null;
        for (var index = 0; index < count; index++)
        {
            if (Row.Trim(csv.GetFieldSpan(index)) is { IsEmpty: false } field)
            {
                (cells ??= new object?[count])[index] = field is [< (char)128 and var single] ? Singles[single] : field.ToString();
            }
        }

        return cells;
    }

    private static T Guard<T>(int row, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (CsvRecordTooLargeException)
        {
            throw new BadInputException(
                $"row {row} is longer than the limit of {Limits.RowCharacters:N0} characters. Is a quote left open?"
            );
        }
        catch (CsvFormatException)
        {
            throw new BadInputException($"row {row} has a quote (\") out of place. Close it, or double a quote that is part of the text");
        }
    }

    private (Encoding, long) Inspect()
    {
        using var bytes = open();
        var found = TextEncoding.Of(bytes);
        if (found.DamagedLine is { } line && context.Options.Encoding is null)
        {
            throw new BadInputException(
                $"looks like UTF-8, but line {line} is not. Mend that line, or name the file's code page with --encoding"
            );
        }

        var encoding = found.Unicode ?? TextEncoding.CodePage(context.Options.Encoding ?? "windows-1252");
        if (found.Unicode is null && context.Options.Encoding is null)
        {
            context.Notice(
                new(Label),
                "is not Unicode and was read as Windows-1252. If names look wrong, give its code page with --encoding"
            );
        }

        using var reader = new StreamReader(open(), encoding);
        var sample = new char[1 << 16];
        Delimiter = DelimiterOf(new string(sample, 0, reader.ReadBlock(sample)));
        return (encoding, found.Lines);
    }

    /// <summary>
    /// The delimiter that splits the most lines into one same count of cells. A header has no decimal commas, so where commas
    /// and another mark are both regular, the other splits one line more.
    /// </summary>
    private static char DelimiterOf(string sample)
    {
        if (Declared().Match(sample) is { Success: true } declared)
        {
            return declared.Groups[1].Value[0];
        }

        if (sample.AsSpan().TrimStart() is ['<' or '{', ..] or ['%', 'P', 'D', 'F', ..])
        {
            throw new BadInputException(
                "is a web page, XML, JSON or PDF, not a table. Open it in a spreadsheet and save it as .xlsx or .csv"
            );
        }

        var lines = Quoted().Replace(sample, "q").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(SampleLines).ToList();
        return "\t;|,"
            .Select(mark => (Mark: mark, Score: ScoreOf(mark)))
            .Where(one => one.Score > 0)
            .DefaultIfEmpty((Mark: ',', Score: 0))
            .MaxBy(one => one.Score)
            .Mark;

        // The lines that have the mark at all count too, for files that leave off empty cells at the end of a row.
        int ScoreOf(char mark)
        {
            var counts = lines.Select(line => line.AsSpan().Count(mark)).Where(count => count > 0).ToList();
            return counts.Exists(count => count >= Limits.Columns)
                ? throw Limits.Exceeded("columns", Limits.Columns)
                : (2 * counts.Count) + counts.CountBy(count => count).Select(same => same.Value).DefaultIfEmpty().Max();
        }
    }

    [GeneratedRegex("""\A"?sep=([\t -/:-@|~^])""", RegexOptions.IgnoreCase)]
    private static partial Regex Declared();

    [GeneratedRegex("""(?<=^|[,;|\t\r\n])(?>"[^"]*")+""")]
    private static partial Regex Quoted();
}
