namespace SparesGrains.Files.Writing;

/// <summary>How people see a value. CSV and JSON always carry it in full.</summary>
internal enum Style
{
    Text,
    Count,
    Number,
    Money,
    Share,
}

/// <summary>A value whose style is not that of its column.</summary>
internal sealed record Styled(object? Value, Style Style);

/// <summary>A column of results, declared once for CSV, JSON, Excel and the terminal.</summary>
/// <param name="Value">Gives text, a number, a bool, a date, a named choice, or null.</param>
internal sealed record ReportColumn<T>(string Name, Func<T, object?> Value, Style Style = Style.Text)
{
    /// <summary>The same column, for rows that hold its row, or may.</summary>
    public ReportColumn<TOuter> Of<TOuter>(Func<TOuter, T?> inner) =>
        new(Name, outer => inner(outer) is { } row ? Value(row) : null, Style);
}
