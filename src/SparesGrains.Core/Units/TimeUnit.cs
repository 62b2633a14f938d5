namespace SparesGrains.Core.Units;

/// <summary>A year is 365 days, and a month is a twelfth of that.</summary>
public enum TimeUnit
{
    Day,
    Hour,
    Week,
    Month,
    Year,
}

internal static class TimeUnits
{
    public static double InHours(this TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Hour => 1,
            TimeUnit.Day => 24,
            TimeUnit.Week => 168,
            TimeUnit.Month => 730,
            TimeUnit.Year => 8760,
            _ => throw new ArgumentOutOfRangeException(nameof(unit)),
        };
}
