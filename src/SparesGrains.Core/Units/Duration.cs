using System.Text.Json.Serialization;

namespace SparesGrains.Core.Units;

/// <summary>A length of time. It keeps the unit it was given in, so that it is written back without rounding.</summary>
public readonly record struct Duration(double Value, TimeUnit Unit)
{
    [JsonIgnore]
    public double Hours => In(TimeUnit.Hour);

    [JsonIgnore]
    public double Days => In(TimeUnit.Day);

    [JsonIgnore]
    public double Years => In(TimeUnit.Year);

    public static Duration FromHours(double hours) => new(hours, TimeUnit.Hour);

    public static Duration FromDays(double days) => new(days, TimeUnit.Day);

    public static Duration FromMonths(double months) => new(months, TimeUnit.Month);

    public static Duration FromYears(double years) => new(years, TimeUnit.Year);

    public double In(TimeUnit unit) => unit == Unit ? Value : Value * Unit.InHours() / unit.InHours();
}
