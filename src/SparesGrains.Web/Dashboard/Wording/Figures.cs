using SparesGrains.Core;

namespace SparesGrains.Web.Dashboard.Wording;

/// <summary>Numbers with their units.</summary>
internal static class Figures
{
    public const string None = "–";

    public static string Service(double? rate) => rate is { } known ? Phrases.Rate(known) : None;

    /// <summary>A target, with the digits that it was given.</summary>
    public static string Target(double rate) => Phrases.Percent(rate, 3);

    public static string Percent(double share) => share is > 0 and < 0.00005 ? "<0.01%" : Phrases.Rate(share);

    /// <summary>Three significant digits, or all the whole ones.</summary>
    public static string Number(double value) =>
        Math.Abs(value) switch
        {
            < 1e-9 => "0",
            < 0.001 => "<0.001",
            var size => value.ToString("#,0." + new string('#', Math.Clamp(2 - (int)Math.Floor(Math.Log10(size)), 0, 3))),
        };

    /// <summary>Two decimals, so that a column of small numbers lines up.</summary>
    public static string Fixed(double value) => value is > 1e-9 and < 0.005 ? "<0.01" : value.ToString("N2");

    public static string Between(string low, string high) => low == high ? low : $"{low} to {high}";

    /// <summary>A clause as a sentence of its own. A first word that names a column keeps its spelling.</summary>
    public static string Sentence(string clause) =>
        (clause is "" || clause.Split(' ')[0].Contains('_') ? clause : char.ToUpperInvariant(clause[0]) + clause[1..]).TrimEnd('.') + ".";

    public static string Capital(string words) => Sentence(words).TrimEnd('.');

    /// <summary>For the ticks of an axis: 1,500, 15k, 2M. The largest tick sets the unit of all.</summary>
    public static string Short(double value, double largest) =>
        largest switch
        {
            _ when value == 0 => "0",
            >= 1e9 => $"{value / 1e9:0.###}bn",
            >= 1e6 => $"{value / 1e6:0.###}M",
            >= 1e4 => $"{value / 1e3:0.###}k",
            _ => $"{value:#,0.####}",
        };

    public static string WithUnit(string number, string? unit) => unit is null ? number : $"{number}\u00a0{unit}";

    /// <summary>"1 day", "2.5 days".</summary>
    public static string Count(double amount, string noun) => WithUnit(Number(amount), Number(amount) == "1" ? noun : noun + "s");

    public static string Units(double units) => Count(units, "unit");

    public static string Days(double days) => Count(days, "day");

    public static string Hours(double hours) => WithUnit(Number(hours), "h");

    public static string Yearly(double amount) => WithUnit(Number(amount), "a\u00a0year");

    /// <summary>The wait in a machine's queue, which has no mean when the machine is overloaded.</summary>
    public static string Wait(double? hours) => hours is { } known ? Hours(known) : "without end";

    public static string Ago(DateTimeOffset time, TimeProvider clock) =>
        (clock.GetUtcNow() - time) switch
        {
            { TotalMinutes: < 1 } => "just now",
            { TotalHours: < 1 } age => $"{age.Minutes} min ago",
            { TotalDays: < 1 } age => $"{age.Hours} h ago",
            _ => $"{time.UtcDateTime:d MMM yyyy}",
        };
}
