namespace SparesGrains.Core.Generation;

/// <summary>Draws that use only arithmetic: logarithms and powers differ in the last bit between platforms.</summary>
internal static class Draws
{
    public static T OneOf<T>(this RandomSource random, params ReadOnlySpan<T> values) => values[random.Below(values.Length)];

    /// <summary>A draw, to two decimals, from the distribution that has these evenly spaced quantiles.</summary>
    public static double Spread(this RandomSource random, params ReadOnlySpan<double> quantiles)
    {
        var place = random.Uniform() * (quantiles.Length - 1);
        var below = (int)place;
        return Cents(quantiles[below] + ((place - below) * (quantiles[below + 1] - quantiles[below])));
    }

    public static double Cents(double amount) => Math.Round(amount * 100) / 100;
}
