using MathNet.Numerics.Distributions;

namespace SparesGrains.Core.Stocking;

/// <summary>How a source scales demand: by a factor that is normal, cut at zero and renormalised (Peron 2).</summary>
/// <param name="Deviation">The standard deviation before the cut, as a share of <paramref name="Factor"/>.</param>
internal readonly record struct FailureRate(double Factor, double Deviation)
{
    private const double Deviations = 6;

    public bool IsUncertain => Deviation > 0;

    /// <summary>The cut lifts the mean above the stated factor.</summary>
    public double Mean => Factor * (IsUncertain ? 1 + (Deviation * Normal.PDF(0, 1, 1 / Deviation) / Normal.CDF(0, 1, 1 / Deviation)) : 1);

    /// <summary>After the cut.</summary>
    public double Variance => IsUncertain ? (Factor * Deviation * Factor * Deviation) - (Mean * (Mean - Factor)) : 0;

    public double Highest => Factor * (1 + (Deviations * Deviation));

    public static FailureRate Of(double? factor, double? deviation) => new(factor ?? 1, deviation ?? 0);

    /// <summary>Factors that stand for the distribution, highest first.</summary>
    /// <param name="requests">The requests in a lead time. The more there are, the more sharply service turns on the factor.</param>
    public Atom[] Scenarios(double requests)
    {
        if (!IsUncertain)
        {
            return [new(Factor, 1)];
        }

        var lowest = Math.Max(0, Factor * (1 - (Deviations * Deviation)));
        var panels = (int)Math.Clamp(Math.Ceiling(2.5 * Deviation * Math.Sqrt(requests * Factor)), 3, 40);
        var scenarios = Atom.Uniform(panels).ToArray();
        foreach (ref var scenario in scenarios.AsSpan())
        {
            var factor = lowest + (scenario.Value * (Highest - lowest));
            scenario = new(factor, scenario.Weight * Normal.PDF(Factor, Factor * Deviation, factor));
        }

        var total = scenarios.Sum(scenario => scenario.Weight);
        return [.. scenarios.Reverse().Select(scenario => scenario with { Weight = scenario.Weight / total })];
    }
}
