namespace SparesGrains.Files.Values;

/// <summary>
/// Keeps text text in a CSV file. A spreadsheet runs a cell that starts like a formula, and the reader takes "Total" and "n/a"
/// for what they say. An apostrophe in front stops both, and the reader takes it off again.
/// </summary>
internal static class TextGuard
{
    public static string FromFormulas(string text) => StartsLikeFormula(text) ? "'" + text : text;

    /// <param name="standsAlone">Whether the text is all that its row holds.</param>
    public static string FromMisreading(string text, bool standsAlone) =>
        IsReserved(text) || Remove(text) != text || (standsAlone && Words.IsRemark(text)) ? "'" + text : text;

    /// <summary>Also takes off what other programs put around an id to keep its zeros: <c>'007</c> and <c>="007"</c>.</summary>
    public static string Remove(string text) =>
        text switch
        {
            ['\'', .. var rest] when IsGuarded(rest.TrimStart('\'')) => rest,
            ['=', '"', .. var inner, '"'] when inner.Length > 0 && !inner.Contains('"', StringComparison.Ordinal) => inner,
            _ => text,
        };

    private static bool IsGuarded(string text) =>
        StartsLikeFormula(text) || IsReserved(text) || Words.IsRemark(text) || (text.Length > 0 && text.All(char.IsAsciiDigit));

    private static bool StartsLikeFormula(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];

    private static bool IsReserved(string text) =>
        Words.IsBlank(text)
        || Words.IsTotal(text)
        || Words.IsSubtotal(text)
        || Words.IsRule(text)
        || text is "sku" or ['#', .., '!' or '?'];
}
