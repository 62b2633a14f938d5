using System.Globalization;

namespace SparesGrains.Testing;

/// <summary>An optimal (R, Q) policy for Poisson demand, from stockpyl's <c>r_q_poisson_exact</c>. Costs and rates are yearly.</summary>
/// <param name="Cost">Without the purchase price.</param>
internal sealed record PoissonCase(
    double HoldingCost,
    double BackorderCost,
    double OrderCost,
    double Demand,
    double LeadYears,
    int ReorderPoint,
    int OrderQuantity,
    double Cost
)
{
    /// <summary>Long enough not to cap any case's quantity.</summary>
    public const double HorizonYears = 50;

    public static IReadOnlyList<PoissonCase> All { get; } =
    [
        .. File.ReadLines(Path.Combine(Repository.Root, "tests", "SparesGrains.Testing", "rq-poisson.csv"))
            .Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .Select(row => new PoissonCase(row[0], row[1], row[2], row[3], row[4], (int)row[5], (int)row[6], row[7])),
    ];

    public bool IsSlowMover => Demand < 100;
}
