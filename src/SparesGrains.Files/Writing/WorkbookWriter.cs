using System.Drawing;
using System.Globalization;
using System.Text.RegularExpressions;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Checks;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using CellStyle = SpreadCheetah.Styling.Style;

namespace SparesGrains.Files.Writing;

/// <summary>Writes reports as the sheets of a workbook, row by row. Text is stored as text, so none of it is a formula.</summary>
internal sealed partial class WorkbookWriter
{
    public const int RowsInSheet = 1_048_575;

    private const int RowsMeasured = 200;

    private readonly Spreadsheet book;
    private readonly CancellationToken cancellation;
    private readonly StyleId heading;
    private readonly Dictionary<Style, StyleId> styles;

    private WorkbookWriter(Spreadsheet book, CancellationToken cancellation)
    {
        (this.book, this.cancellation) = (book, cancellation);
        heading = book.AddStyle(new() { Font = { Bold = true, Color = Color.White }, Fill = { Color = Color.FromArgb(0x1F, 0x3A, 0x5F) } });
        styles = Enum.GetValues<Style>().ToDictionary(style => style, style => book.AddStyle(Look(style)));
    }

    /// <param name="rowsInSheet">A longer report goes on in a further sheet.</param>
    public static async Task WriteAsync(
        Stream stream,
        IEnumerable<Report> reports,
        CancellationToken cancellation,
        int rowsInSheet = RowsInSheet
    )
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream, new() { DocumentProperties = null }, cancellation);
        var writer = new WorkbookWriter(book, cancellation);
        foreach (var report in reports)
        {
            await writer.WriteAsync(report, rowsInSheet);
        }

        await book.FinishAsync(cancellation);
    }

    private static CellStyle Look(Style style) =>
        new()
        {
            Format = NumberFormat.Custom(
                style switch
                {
                    Style.Count => "#,##0",
                    Style.Number => "#,##0.000",
                    Style.Money => "#,##0.00",
                    Style.Share => "0.00%",
                    _ => "General",
                }
            ),
        };

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();

    private static WorksheetOptions OptionsFor(Report report)
    {
        var first = report.Cells.Take(RowsMeasured).ToList();
        var last = SpreadsheetUtility.GetColumnName(report.Columns.Count);
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            FrozenColumns = 1,
            AutoFilter = new($"A1:{last}1"),
        };
        foreach (var (index, (name, _)) in report.Columns.Index())
        {
            var longest = first
                .Select(cells =>
                    cells[index] switch
                    {
                        string text => text.Length,
                        Enum => 14,
                        null => 0,
                        _ => 13,
                    }
                )
                .DefaultIfEmpty()
                .Max();
            options.Column(index + 1).Width = Math.Clamp(Math.Max(name.Length + 2, longest) + 2, 10, 80);

            // So that an id typed in later keeps its zeros.
            if (name is "sku" or "lru" or "machine" or "supplier")
            {
                options.Column(index + 1).DefaultStyle = new() { Format = NumberFormat.Custom("@") };
            }
        }

        return options;
    }

    private async Task WriteAsync(Report report, int rowsInSheet)
    {
        var options = OptionsFor(report);
        await StartAsync(report.Name);
        var cells = new StyledCell[report.Columns.Count];
        foreach (var (count, row) in report.Cells.Index())
        {
            if (count > 0 && count % rowsInSheet == 0)
            {
                await StartAsync(FormattableString.Invariant($"{report.Name} {(count / rowsInSheet) + 1}"));
            }

            for (var index = 0; index < cells.Length; index++)
            {
                cells[index] = CellOf(row[index], report.Columns[index].Style);
            }

            await book.AddRowAsync(cells, cancellation);
        }

        async Task StartAsync(string name)
        {
            await book.StartWorksheetAsync(name, options, cancellation);
            await book.AddHeaderRowAsync(report.Columns.Select(column => column.Name).ToArray(), heading, cancellation);
        }
    }

    private StyledCell CellOf(object? value, Style style) =>
        value switch
        {
            null => default,
            Styled own => CellOf(own.Value, own.Style),
            double number => double.IsFinite(number) ? new(number, styles[style]) : default,
            int or long => new(Convert.ToDouble(value, CultureInfo.InvariantCulture), styles[style]),
            Enum choice => new(choice.ToName(), null),

            // Excel would read _x0041_ as the code of a character.
            _ => new(Escape().Replace(CellText.Of(value)!, "_x005F_"), null),
        };
}
