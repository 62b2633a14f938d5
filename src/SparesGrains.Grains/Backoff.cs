namespace SparesGrains.Grains;

internal static class Backoff
{
    /// <summary>A pause that doubles with each failure in a row, spread so that those who failed together do not return together.</summary>
    public static TimeSpan After(int failures, TimeSpan first, TimeSpan longest) =>
        TimeSpan.FromSeconds(
            Math.Min(longest.TotalSeconds, first.TotalSeconds * Math.Pow(2, failures - 1))) * (1 - (Random.Shared.NextDouble() / 4));

    /// <summary>For a store or a silo that failed.</summary>
    public static TimeSpan After(int failures) => After(failures, TimeSpan.FromMilliseconds(20), TimeSpan.FromSeconds(3));
}
