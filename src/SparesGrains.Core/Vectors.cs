using System.Numerics;
using System.Runtime.InteropServices;

namespace SparesGrains.Core;

internal static class Vectors
{
    /// <summary>Adds weight times values to the start of the sum. It rounds as a plain loop does, so every processor gives the same result.</summary>
    public static void AddScaled(Span<double> sum, ReadOnlySpan<double> values, double weight)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(values);
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum[..values.Length]);
        for (var i = 0; i < blocks.Length; i++)
        {
            sums[i] += weight * blocks[i];
        }

        for (var k = blocks.Length * Vector<double>.Count; k < values.Length; k++)
        {
            sum[k] += weight * values[k];
        }
    }

    /// <summary>Moves each value but the last a share of the way to the next one. It too rounds as a plain loop does.</summary>
    public static void MoveTowardsNext(Span<double> values, double share)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(values[..^1]);
        var next = MemoryMarshal.Cast<double, Vector<double>>(values[1..]);
        for (var i = 0; i < blocks.Length; i++)
        {
            blocks[i] += share * (next[i] - blocks[i]);
        }

        for (var k = blocks.Length * Vector<double>.Count; k < values.Length - 1; k++)
        {
            values[k] += share * (values[k + 1] - values[k]);
        }
    }

    /// <summary>The chances of the sum of two independent counts.</summary>
    public static double[] Convolved(double[] one, double[] other)
    {
        var (shorter, longer) = one.Length < other.Length ? (one, other) : (other, one);
        var sum = new double[one.Length + other.Length - 1];
        for (var k = 0; k < shorter.Length; k++)
        {
            AddScaled(sum.AsSpan(k), longer, shorter[k]);
        }

        return sum;
    }
}
