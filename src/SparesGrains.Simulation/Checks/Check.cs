using SparesGrains.Core.Planning;

namespace SparesGrains.Simulation.Checks;

internal enum Subject
{
    Fleet,
    Lru,
    RepairType,
    Machine,
    Part,
    Group,
}

internal enum Figure
{
    FillRate,
    OnTimeRate,
    Backorders,
    AverageOnHand,
    AnnualCost,
    RunOutProbability,
    ExpectedLeftover,
    Utilisation,
    MeanWaitHours,
    OverflowShare,
}

internal static class FigureKinds
{
    public static bool IsShare(this Figure figure) =>
        figure is Figure.FillRate or Figure.OnTimeRate or Figure.RunOutProbability or Figure.Utilisation or Figure.OverflowShare;
}

internal enum Agreement
{
    /// <summary>Noise, or what the figure's method allows, explains the difference.</summary>
    Agrees,

    /// <summary>An approximate figure is further off than it should be, and service is better than it says.</summary>
    Cautious,

    Disagrees,

    /// <summary>The plan calls an LRU or a group on target, and the simulation puts it below by more than noise.</summary>
    MissesTarget,
}

/// <summary>A figure of the plan beside its simulated value.</summary>
/// <param name="Id">The part, LRU or machine. A repair type is <c>LRU/type</c>, and a part at a named site <c>part/site</c>.</param>
/// <param name="Low">With <paramref name="High"/>, the 95% confidence interval of the simulated value.</param>
internal sealed record Check(
    Subject Subject,
    string Id,
    Figure Figure,
    Method Method,
    double Promised,
    double Simulated,
    double Low,
    double High,
    Agreement Verdict
)
{
    internal bool IsWithinInterval => Promised >= Low - Promise.Rounding && Promised <= High + Promise.Rounding;
}
