using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Analyses.Frontiers;

/// <summary>One target for all parts with direct demand, as a plan that has none yet would gain by it.</summary>
internal static class FleetTarget
{
    /// <summary>A sample of this size puts the saving within a few percent, in a fraction of a second.</summary>
    private const int MostParts = 1000;

    /// <summary>A smaller share of the stock is not worth a planner's attention.</summary>
    private const double LeastSaving = 0.02;

    /// <summary>Null where the fleet has such a target already, or it would save next to nothing.</summary>
    public static FleetTargetSaving? SavingOn(FleetModel fleet, FleetSolution solution, ParallelRunner runner)
    {
        if (
            fleet.Parts is not [{ Settings: { FleetFillRateTarget: null } settings }, ..]
            || !fleet.Parts.Any(part =>
                Array.Exists(part.Places, place => GroupCurve.Counts(place, null) && place.Part.FillRateTarget is null)
            )
            || GroupCurve.Of(GroupFor(settings), fleet, solution, MostParts, runner) is not { Flat: var flat } curve
        )
        {
            return null;
        }

        var shared = curve.At(TargetFor(flat));
        return shared.StockValue < (1 - LeastSaving) * flat.StockValue && shared.AnnualCost < flat.AnnualCost
            ? new(shared.Target!.Value, flat.StockValue - shared.StockValue, flat.AnnualCost - shared.AnnualCost)
            : null;
    }

    /// <summary>The fleet's group as it would be. Its target does not matter to its curve.</summary>
    public static ServiceGroup GroupFor(Settings settings) =>
        new()
        {
            Id = GroupDirectory.Fleet,
            FillRateTarget = 0,
            MinFillRate = settings.FleetMinFillRate,
        };

    /// <summary>To a tenth of a percent, as a planner would type it.</summary>
    public static double TargetFor(ServicePoint point) => Math.Floor((point.FillRate * 1000) + 1e-9) / 1000;
}
