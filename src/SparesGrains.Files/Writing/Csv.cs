using System.Buffers;
using System.Globalization;
using System.Text;
using SparesGrains.Core;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Writing;

/// <summary>Writes CSV in the invariant culture and at full precision, with text that a spreadsheet will not run as a formula.</summary>
internal static class Csv
{
    /// <summary>Other delimiters are quoted too, or a spreadsheet that splits on them would start a cell inside the text.</summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\t\"\r\n");

    public static string Header<T>(IReadOnlyList<ReportColumn<T>> columns) =>
        string.Join(',', columns.Select(column => column.Name)) + "\n";

    public static string Line<T>(IReadOnlyList<ReportColumn<T>> columns, T row) => Append(new(), columns, row).ToString();

    private static void Write<T>(TextWriter writer, IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows)
    {
        writer.Write(Header(columns));
        var line = new StringBuilder();
        foreach (var row in rows)
        {
            writer.Write(Append(line.Clear(), columns, row));
        }
    }

    /// <summary>Writes UTF-8 without a mark, and leaves the stream open.</summary>
    public static void Write<T>(Stream stream, IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        Write(writer, columns, rows);
    }

    private static StringBuilder Append<T>(StringBuilder line, IReadOnlyList<ReportColumn<T>> columns, T row)
    {
        for (var index = 0; index < columns.Count; index++)
        {
            _ = columns[index].Value(row) switch
            {
                null => line,
                double number => double.IsFinite(number) ? line.Append(CultureInfo.InvariantCulture, $"{number + 0.0}") : line,
                string text => line.Append(Quoted(TextGuard.FromFormulas(text))),
                bool truth => line.Append(truth ? "true" : "false"),
                Enum choice => line.Append(choice.ToName()),
                DateOnly date => line.Append(CultureInfo.InvariantCulture, $"{date:O}"),
                var other => line.Append(CultureInfo.InvariantCulture, $"{other}"),
            };
            line.Append(index + 1 < columns.Count ? ',' : '\n');
        }

        return line;
    }

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
