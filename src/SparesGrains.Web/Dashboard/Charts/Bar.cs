using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Charts;

internal sealed record Piece(double Size, Tone Tone, string Tip);

/// <summary>A horizontal bar of pieces laid end to end, on a scale from 0 to <paramref name="Full"/>.</summary>
internal sealed record Bar(double Full, params IReadOnlyList<Piece> Pieces)
{
    /// <summary>A target or a limit. A bar with one is a slim gauge on a track.</summary>
    public double? Mark { get; init; }

    /// <summary>Where the first piece begins.</summary>
    public double Start { get; init; }

    /// <summary>Where the scale of a set of service gauges starts, so that their small differences show.</summary>
    public static double FloorOf(IEnumerable<double> rates) => Math.Max(0, Math.Floor((rates.DefaultIfEmpty(1).Min() - 0.05) * 10) / 10);

    public static Bar OfService(double rate, double target, bool met, double floor) =>
        new(
            1 - floor,
            new Piece(rate - floor, met ? Tone.Teal : Tone.Bad, $"{Figures.Service(rate)} on time, target {Figures.Target(target)}")
        )
        {
            Mark = target - floor,
        };

    public static Bar OfLoad(Machine machine, MachinePlan plan)
    {
        var piece = new Piece(plan.Utilisation, plan.Problem is null ? Tone.Blue : Tone.Bad, $"{Figures.Percent(plan.Utilisation)} load");
        return new(1, piece) { Mark = machine.Overflow == true ? 1 : MachineModel.MaxUtilisation(machine) };
    }

    public static Bar OfCosts(CostBreakdown cost, double full, Money money) =>
        new(full, [.. cost.Kinds().Select(kind => new Piece(kind.Amount, kind.Tone, $"{kind.Label}: {money.Of(kind.Amount)} a year"))]);

    /// <summary>How far along the bar a value lies, in percent.</summary>
    public double Place(double value) => Full > 0 ? Math.Round(Math.Clamp(100 * value / Full, 0, 100), 2) : 0;
}
