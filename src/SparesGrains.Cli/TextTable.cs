using SparesGrains.Files.Writing;
using Spectre.Console;
using Style = SparesGrains.Files.Writing.Style;

namespace SparesGrains.Cli;

/// <summary>Lays out a table as plain text. Cells are never markup.</summary>
internal static class TextTable
{
    private const int Unbounded = 400;
    private const int Narrowest = 80;

    /// <param name="width">That of the window, or 0 where there is none.</param>
    public static string Render<T>(IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows, int width)
    {
        var table = new Table { Border = TableBorder.Simple };
        foreach (var column in columns)
        {
            table.AddColumn(
                new TableColumn(Cell(column.Name.Replace('_', ' ')))
                {
                    Alignment = column.Style == Style.Text ? Justify.Left : Justify.Right,
                    Padding = new(0, 0, 1, 0),
                }
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(columns.Select(column => Cell(Figures.Of(column.Value(row), column.Style))));
        }

        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new()
            {
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
                Out = new AnsiConsoleOutput(text),
            }
        );
        console.Profile.Width = width == 0 ? Unbounded : Math.Max(width - 1, Narrowest);
        console.Profile.Capabilities.Unicode = true;
        console.Write(table);
        return string.Join(
            '\n',
            text.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0).Select(line => $" {line}")
        );
    }

    /// <summary>Breaks lines that are wider than the window between words, and indents what runs on.</summary>
    public static string Wrap(string text, int width) =>
        width == 0
            ? text
            : string.Join(
                '\n',
                text.Split('\n')
                    .Select(line =>
                    {
                        var (room, indent) = (Math.Max(width - 1, Narrowest - 1), line.StartsWith(' ') ? "    " : "");
                        var lines = new List<string>();
                        while (line.Length > room && line.LastIndexOf(' ', room) is > Narrowest / 4 and var gap)
                        {
                            lines.Add(line[..gap]);
                            line = indent + line[(gap + 1)..];
                        }

                        return string.Join('\n', lines.Append(line));
                    })
            );

    private static Text Cell(string text) => new(Terminal.Printable(text).Replace('\n', ' '));
}
