namespace SparesGrains.Release.Tests.Surface;

/// <summary>How today's surface differs from its record. Both have one fact a line, as <c>owner :: fact</c>.</summary>
internal sealed record SurfaceChange(IReadOnlyList<string> Breaks, IReadOnlyList<string> Additions)
{
    public const string Separator = " :: ";

    /// <summary>A fact that is gone breaks callers. So does something newly required of an owner that they already use.</summary>
    public static SurfaceChange Between(IReadOnlyCollection<string> recorded, IReadOnlyCollection<string> current)
    {
        var owners = recorded.Select(line => line.Split(Separator)[0]).ToHashSet();
        var added = current
            .Except(recorded)
            .ToLookup(line =>
                line.Split(Separator, 2) is [var owner, var fact] && owners.Contains(owner) && fact.Split(' ').Contains("required")
            );
        return new(
            [.. recorded.Except(current).Select(line => "- " + line), .. added[true].Select(line => "+ " + line)],
            [.. added[false]]
        );
    }
}
