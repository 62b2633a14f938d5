using MathNet.Numerics.Distributions;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Simulation.Scenarios;

namespace SparesGrains.Core.Simulation.Engine;

/// <summary>
/// The draws that hold for a whole run: starting positions and failure factors. A few dozen free draws could all miss the one
/// bad case, so each is spread evenly over the runs, in an order of its own (a Latin hypercube).
/// </summary>
internal sealed class Strata
{
    private readonly int runs;
    private readonly (ushort[]? Position, ushort[]? Factor, ushort[]? FinalFactor)[] orders;

    public Strata(Scenario scenario, int runs, RandomSource random)
    {
        this.runs = runs;
        orders =
        [
            .. scenario.Parts.Select(part =>
                (
                    part.Supply?.OrderQuantity > 1 ? Shuffled(random) : null,
                    part.Supply?.Failures.Spread > 0 ? Shuffled(random) : null,
                    part.FinalOrder?.Failures.Spread > 0 ? Shuffled(random) : null
                )
            ),
        ];
    }

    public StartingState Start(int part, Supply supply, int run, RandomSource random) =>
        new(
            Factor(supply.Failures, Draw(orders[part].Factor, run, random)),
            supply.ReorderPoint + 1L + (long)(supply.OrderQuantity * Draw(orders[part].Position, run, random)),
            supply.Review * random.Uniform()
        );

    public double FinalFactor(int part, FinalOrder order, int run, RandomSource random) =>
        Factor(order.Failures, Draw(orders[part].FinalFactor, run, random));

    private static double Factor(Failures failures, double quantile)
    {
        if (failures.Spread == 0)
        {
            return failures.Factor;
        }

        var cut = Normal.CDF(1, failures.Spread, 0);
        return failures.Factor * Math.Max(0, Normal.InvCDF(1, failures.Spread, cut + (quantile * (1 - cut))));
    }

    private double Draw(ushort[]? order, int run, RandomSource random) => order is null ? 0 : (order[run] + random.Uniform()) / runs;

    private ushort[] Shuffled(RandomSource random)
    {
        var order = new ushort[runs];
        for (var run = 0; run < runs; run++)
        {
            var other = random.Below(run + 1);
            order[run] = order[other];
            order[other] = checked((ushort)run);
        }

        return order;
    }
}
