namespace SparesGrains.Cluster.Tests.Harness;

/// <summary>Timers run as usual, but the date can be moved on.</summary>
internal sealed class ShiftedClock : TimeProvider
{
    public TimeSpan Shift { get; set; }

    public DateOnly Today => DateOnly.FromDateTime(GetUtcNow().UtcDateTime);

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Shift;
}
