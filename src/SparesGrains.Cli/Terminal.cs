using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using SparesGrains.Core;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli;

/// <summary>Where a command speaks: results go to standard output, progress and notices to standard error.</summary>
internal sealed class Terminal(ParseResult parse)
{
    private static readonly JsonSerializerOptions Indented = new(Vocabulary.Json)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private bool hasSpoken;

    public TextWriter Output => parse.InvocationConfiguration.Output;

    public TextWriter Error => parse.InvocationConfiguration.Error;

    /// <summary>That of the window, or 0 where there is none.</summary>
    private int Width => Output == Console.Out && !Console.IsOutputRedirected ? Console.WindowWidth : 0;

    /// <summary>The text without the control characters that would let a name in a file steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(one => char.IsControl(one) && one != '\n' ? ' ' : one));

    public void Line(string text = "")
    {
        hasSpoken = true;
        Output.WriteLine(TextTable.Wrap(Printable(text), Width));
    }

    /// <summary>Starts a section, after an empty line unless it is the first.</summary>
    public void Heading(string text) => Line(hasSpoken ? $"\n{text}" : text);

    public void Notes(IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            Line($"  {note}");
        }
    }

    /// <summary>Labels with their values beside them. One without a value is left out.</summary>
    public void Facts(params IEnumerable<(string Label, string? Text)> facts)
    {
        var known = facts.Where(fact => fact.Text is not null).ToList();
        var width = known.Select(fact => fact.Label.Length).DefaultIfEmpty().Max();
        known.ForEach(fact => Line($"  {fact.Label.PadRight(width)}  {fact.Text}"));
    }

    /// <summary>A table for people. Underscores in a column's name show as spaces.</summary>
    public void Table<T>(IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows)
    {
        hasSpoken = true;
        Output.WriteLine(TextTable.Render(columns, rows, Width));
    }

    public void Csv<T>(IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows)
    {
        Output.Write(Files.Writing.Csv.Header(columns));

        // The console flushes at every write.
        foreach (var chunk in rows.Chunk(1000))
        {
            Output.Write(string.Concat(chunk.Select(row => Files.Writing.Csv.Line(columns, row))));
        }
    }

    public void Json(object value)
    {
        if (Output != Console.Out)
        {
            Output.WriteLine(JsonSerializer.Serialize(value, Indented));
            return;
        }

        // A large plan is too long for one string.
        using var stream = Console.OpenStandardOutput();
        JsonSerializer.Serialize(stream, value, Indented);
        Output.WriteLine();
    }

    public void Notice(string text) => Error.WriteLine(Printable(text));

    /// <summary>The headers that were read under another name, and the notices.</summary>
    public void Show(ReadReport report)
    {
        foreach (var file in report.Mapping.Where(column => column.IsRenamed).GroupBy(column => column.File))
        {
            Notice($"notice: {file.Key}: read {string.Join(", ", file.Select(column => $"'{column.Header}' as {column.Column}"))}");
        }

        foreach (var notice in report.Notices)
        {
            Notice($"notice: {notice}");
        }
    }

    public ProgressLine Progress(string stage = "working") => new(Error, Error == Console.Error && !Console.IsErrorRedirected, stage);
}
