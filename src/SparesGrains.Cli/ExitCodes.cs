namespace SparesGrains.Cli;

internal static class ExitCodes
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>Planned, but some target cannot be met.</summary>
    public const int Unmet = 3;
}
