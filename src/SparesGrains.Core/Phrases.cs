using System.Globalization;

namespace SparesGrains.Core;

/// <summary>Figures as they read in a sentence.</summary>
internal static class Phrases
{
    public static string Money(double amount, string? currency) =>
        $"{amount.ToString(Math.Abs(amount) < 1000 ? "N2" : "N0", CultureInfo.InvariantCulture)} {currency}".TrimEnd();

    public static string Percent(double share, int decimals = 1) =>
        (100 * share).ToString($"0.{new string('#', decimals)}", CultureInfo.InvariantCulture) + "%";

    /// <summary>Four significant digits, or all the whole ones.</summary>
    public static string Number(double value)
    {
        var decimals = value == 0 ? 0 : Math.Clamp(3 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 12);
        return value.ToString($"#,0.{new string('#', decimals)}", CultureInfo.InvariantCulture);
    }

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A sentence, as part of another.</summary>
    public static string Clause(string sentence) => sentence.Length == 0 ? "" : char.ToLowerInvariant(sentence[0]) + sentence[1..].TrimEnd('.');

    /// <summary>"a, b and c", with what is past <paramref name="most"/> items only counted.</summary>
    public static string List(IReadOnlyList<string> items, int most = 5) =>
        items.Count > most ? $"{string.Join(", ", items.Take(most))} and {Number(items.Count - most)} more"
        : items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}"
        : string.Concat(items);
}
