namespace SparesGrains.Core.Tests;

internal static class Draws
{
    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static T OneOf<T>(this Random random, params ReadOnlySpan<T> values) => values[random.Next(values.Length)];

    /// <summary>Zero one time in five.</summary>
    public static double OrZero(this Random random, double low, double high) => random.Next(5) == 0 ? 0 : random.Between(low, high);
}
