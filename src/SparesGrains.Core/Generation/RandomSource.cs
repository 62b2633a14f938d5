using System.Numerics;

namespace SparesGrains.Core.Generation;

/// <summary>Blackman and Vigna's xoshiro256++. Unlike <see cref="Random"/>, a seed gives the same numbers in every runtime.</summary>
internal sealed class RandomSource
{
    private ulong s0,
        s1,
        s2,
        s3;

    /// <param name="stream">Sources with one seed and different streams are independent.</param>
    public RandomSource(int seed, long stream = 0)
    {
        var state = (ulong)seed;
        state = SplitMix(ref state) + (ulong)stream;
        state = SplitMix(ref state);
        (s0, s1, s2, s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1.</summary>
    public int Below(int count) => (int)(Uniform() * count);

    public bool Chance(double probability) => Uniform() < probability;

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong Next()
    {
        var result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
