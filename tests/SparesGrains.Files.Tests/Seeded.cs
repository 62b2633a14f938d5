using CsCheck;

namespace SparesGrains.Files.Tests;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. A failure names its seed and its case.</summary>
    public static void ForAll<T>(this Gen<T> gen, int cases, Action<T> check)
    {
        foreach (var index in Enumerable.Range(1, cases))
        {
            gen.Sample(check, seed: new PCG(1, (ulong)index * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}
