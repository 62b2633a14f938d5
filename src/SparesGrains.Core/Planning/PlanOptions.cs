namespace SparesGrains.Core.Planning;

/// <summary>How to run the planner.</summary>
/// <param name="Today">The day that decides which quotes are valid.</param>
public sealed record PlanOptions(DateOnly Today)
{
    /// <summary>Whether to fill in <see cref="FleetPlan.Practices"/>.</summary>
    public bool ComparePractices { get; init; }

    /// <summary>The most threads to use. The plan is the same for any number.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    public IProgress<PlanProgress>? Progress { get; init; }

    /// <summary>For a plan that is one step of a larger work, from one share of it to another.</summary>
    internal PlanOptions ForStep(double from, double to) => this with { Progress = Progress is null ? null : new Step(Progress, from, to) };

    private sealed class Step(IProgress<PlanProgress> whole, double from, double to) : IProgress<PlanProgress>
    {
        public void Report(PlanProgress value) => whole.Report(value with { Done = from + ((to - from) * value.Done) });
    }
}

/// <param name="Done">The share of the whole work that is done, from 0 to 1.</param>
public readonly record struct PlanProgress(string Stage, double Done);
