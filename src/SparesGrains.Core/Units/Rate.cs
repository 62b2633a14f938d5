using System.Text.Json.Serialization;

namespace SparesGrains.Core.Units;

/// <summary>An amount (units, repairs, money) per unit of time. It keeps the unit it was given in.</summary>
public readonly record struct Rate(double Value, TimeUnit Unit)
{
    [JsonIgnore]
    public double PerDay => Per(TimeUnit.Day);

    [JsonIgnore]
    public double PerYear => Per(TimeUnit.Year);

    public static Rate Daily(double amount) => new(amount, TimeUnit.Day);

    public static Rate Monthly(double amount) => new(amount, TimeUnit.Month);

    public static Rate Yearly(double amount) => new(amount, TimeUnit.Year);

    public double Per(TimeUnit unit) => unit == Unit ? Value : Value * unit.InHours() / Unit.InHours();
}
