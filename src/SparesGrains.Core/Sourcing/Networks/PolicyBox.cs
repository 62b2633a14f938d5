using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>Some of a range's policies: the reorder points from low to high, with the quantities from the first step to the last.</summary>
internal readonly record struct PolicyBox(PolicyRange Range, int Low, int High, int First, int Last)
{
    public bool IsOne => Low == High && First == Last;

    public Policy Leanest => new(Low, Quantity(First), Range.UpToMax);

    public Policy Fullest => new(High, Quantity(Last), Range.UpToMax);

    public override int GetHashCode() => HashCode.Combine(Low, High, First, Last);

    /// <summary>All of a range, up to a reorder point above which none gains.</summary>
    public static PolicyBox Of(PolicyRange range, int highest) =>
        new(
            range,
            range.LowestPoint,
            Math.Clamp(highest, range.LowestPoint, range.HighestPoint),
            0,
            (range.MostQuantity - range.LeastQuantity) / range.Step
        );

    /// <summary>Its one policy that is nearest to these.</summary>
    public PolicyBox Nearest(long point, long steps)
    {
        var (at, step) = ((int)Math.Clamp(point, Low, High), (int)Math.Clamp(steps, First, Last));
        return new(Range, at, at, step, step);
    }

    /// <summary>A unit of Q adds half as much stock as one of R. Quantities span powers of ten, so they are split by their ratio.</summary>
    public (PolicyBox, PolicyBox) Halves()
    {
        if (Low < High && 2.0 * (High - Low) >= (double)(Last - First) * Range.Step)
        {
            var middle = Low + ((High - Low) / 2);
            return (this with { High = middle }, this with { Low = middle + 1 });
        }

        var mean = Math.Sqrt((double)Quantity(First) * Quantity(Last));
        var half = (int)Math.Clamp((mean - Range.LeastQuantity) / Range.Step, First, Last - 1);
        return (this with { Last = half }, this with { First = half + 1 });
    }

    private int Quantity(int steps) => Range.LeastQuantity + (steps * Range.Step);
}
