using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Files.Values;

/// <summary>Currency signs and codes, as they stand beside an amount or in a header.</summary>
internal static class Currencies
{
    /// <summary>Codes that are not also everyday words or units. Any code at all may stand in a currency column.</summary>
    private static readonly HashSet<string> Codes = new(
        (
            "EUR USD GBP CHF JPY CNY CAD AUD NZD SGD HKD MXN SEK NOK DKK ISK PLN CZK HUF RON BGN TRY INR KRW BRL ZAR AED SAR ILS "
            + "TWD THB MYR IDR RUB UAH ARS CLP UYU VND PKR BDT LKR EGP NGN KES GHS TZS UGX QAR KWD BHD OMR JOD TND DZD KZT RSD XOF XAF"
        ).Split(' '),
        Ids.Comparer
    );

    /// <summary>Codes that are also words. They count only beside an amount, in capitals.</summary>
    private static readonly HashSet<string> WordLikeCodes = [.. "ALL AMD BAM BOB COP CRC CUP DOP GEL MAD MOP PEN PHP TOP".Split(' ')];

    private static readonly Dictionary<string, string[]> Signs = new(Ids.Comparer)
    {
        ["€"] = ["EUR"],
        ["euro"] = ["EUR"],
        ["euros"] = ["EUR"],
        ["£"] = ["GBP"],
        ["$"] = ["USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "TWD"],
        ["US$"] = ["USD"],
        ["C$"] = ["CAD"],
        ["A$"] = ["AUD"],
        ["R$"] = ["BRL"],
        ["¥"] = ["JPY", "CNY"],
        ["￥"] = ["JPY", "CNY"],
        ["RMB"] = ["CNY"],
        ["₹"] = ["INR"],
        ["₩"] = ["KRW"],
        ["₺"] = ["TRY"],
        ["₪"] = ["ILS"],
        ["zł"] = ["PLN"],
        ["Kč"] = ["CZK"],
        ["kr"] = ["SEK", "NOK", "DKK", "ISK"],
    };

    public static bool IsMoney(Column column) => column.IsMoney() || column.Stem == "rate";

    public static bool IsMark(string text) => Signs.ContainsKey(text) || Codes.Contains(text);

    public static bool IsMarkOnAmount(string text) => IsMark(text) || WordLikeCodes.Contains(text);

    public static bool CanMean(string mark, string? code) =>
        Ids.Same(mark, code) || (Signs.TryGetValue(mark, out var codes) && codes.Contains(code, Ids.Comparer));

    /// <summary>The code for a mark. A sign that several currencies share stays a sign, except that a dollar is the US one.</summary>
    /// <param name="own">The catalog's currency, which a shared sign means if it can.</param>
    public static string CodeOf(string mark, string? own) =>
        CanMean(mark, own) ? own!
        : Signs.TryGetValue(mark, out var codes) ? (codes.Length == 1 || mark == "$" ? codes[0] : mark)
        : Codes.TryGetValue(mark, out var code) ? code
        : mark;
}
