using System.Globalization;

namespace SparesGrains.Core;

/// <summary>Figures as they read in a sentence.</summary>
internal static class Phrases
{
    public static string Money(double amount, string? currency) =>
        $"{amount.ToString(Math.Abs(amount) < 1000 ? "N2" : "N0", CultureInfo.InvariantCulture)} {currency}".TrimEnd();

    /// <summary>An amount for one unit, which may be less than a cent.</summary>
    public static string Price(double amount, string? currency) =>
        amount is > 0 and < 0.1 ? $"{Number(amount)} {currency}".TrimEnd() : Money(amount, currency);

    /// <summary>It takes more decimals where it would otherwise read as never or as always, and is neither.</summary>
    public static string Percent(double share, int decimals = 1)
    {
        var margin = 100 * Math.Min(share, 1 - share);
        decimals = margin > 1e-7 && margin <= Math.Pow(10, -decimals) / 1.99 ? (int)Math.Ceiling(-Math.Log10(margin)) : decimals;
        return (100 * share).ToString($"0.{new string('#', decimals)}", CultureInfo.InvariantCulture) + "%";
    }

    /// <summary>The rate is rounded down, so that it never looks like the target.</summary>
    public static string Miss(double rate, double target) =>
        $"{Percent(Math.Floor(rate * 1e4) / 1e4, 2)} misses the target of {Percent(target, 4)}";

    /// <summary>Four significant digits, or all the whole ones.</summary>
    public static string Number(double value)
    {
        var decimals = value == 0 ? 0 : Math.Clamp(3 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 12);
        return value.ToString($"#,0.{new string('#', decimals)}", CultureInfo.InvariantCulture);
    }

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Days(double days) => days == 1 ? "1 day" : $"{Number(Math.Round(days, days < 10 ? 2 : 0))} days";

    /// <summary>A rate of service or of load, the same wherever it is shown. Only certainty is 100%.</summary>
    public static string Rate(double share) =>
        (share is > 0.9999 and < 1 - 1e-12 ? 99.99 : 100 * share).ToString("0.00", CultureInfo.InvariantCulture) + "%";

    /// <summary>A span of time: in months, rounded up, below two years.</summary>
    public static string Time(double years) =>
        years < 2 ? Count((long)Math.Ceiling((12 * years) - 1e-9), "month") : $"{Number(Math.Round(years, 1))} years";

    /// <summary>A clause, at the start of a sentence.</summary>
    public static string Capitalised(string clause) => clause.Length == 0 ? "" : char.ToUpperInvariant(clause[0]) + clause[1..];

    /// <summary>A sentence, as part of another.</summary>
    public static string Clause(string sentence) =>
        sentence.Length == 0 ? "" : char.ToLowerInvariant(sentence[0]) + sentence[1..].TrimEnd('.');

    /// <summary>"a, b and c", with what is past <paramref name="most"/> items only counted.</summary>
    public static string List(IReadOnlyList<string> items, int most = 5) =>
        items.Count > most ? $"{string.Join(", ", items.Take(most))} and {Number(items.Count - most)} more"
        : items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}"
        : string.Concat(items);
}
