namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>How the policies of some stock points rank together, lowest first. It is the sum of their <see cref="Rank"/>s.</summary>
/// <param name="Unsupplied">Stock points that have demand and no source.</param>
/// <param name="Cost">Priced, and without the development, which they pay once.</param>
/// <param name="Development">The highest of any source in use.</param>
internal readonly record struct Score(int Unsupplied, int Misses, double CapMiss, double Cost, double Development) : IComparable<Score>
{
    public bool IsFeasible => this is { Unsupplied: 0, Misses: 0, CapMiss: 0 };

    public double Total => Cost + Development;

    public static Score Of(IEnumerable<CandidatePolicy> policies) => policies.Aggregate(default(Score), (sum, one) => sum + Of(one));

    public static Score Of(CandidatePolicy one)
    {
        var (rank, development) = (one.Rank, one.Table.Supply.Development);
        return new(0, rank.MissesOwnTarget || rank.HasNoRoom ? 1 : 0, rank.CapMiss, rank.PricedCost - development, development);
    }

    public static Score operator +(Score one, Score other) =>
        new(
            one.Unsupplied + other.Unsupplied,
            one.Misses + other.Misses,
            one.CapMiss + other.CapMiss,
            one.Cost + other.Cost,
            Math.Max(one.Development, other.Development)
        );

    public static bool operator <(Score one, Score other) => one.CompareTo(other) < 0;

    public static bool operator >(Score one, Score other) => one.CompareTo(other) > 0;

    public int CompareTo(Score other) =>
        (Unsupplied, Misses, CapMiss, Total).CompareTo((other.Unsupplied, other.Misses, other.CapMiss, other.Total));

    /// <summary>As it ranks once the part is qualified in any case.</summary>
    public Score Qualified() => this with { Development = 0 };
}
