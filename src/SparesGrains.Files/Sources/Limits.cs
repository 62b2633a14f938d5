namespace SparesGrains.Files.Sources;

/// <summary>The largest input that is read. Each limit is checked before the memory that it guards is taken.</summary>
internal sealed record Limits
{
    public const int RowCharacters = 1 << 17;
    public const int Columns = 16_384;

    /// <summary>Rows times columns of a workbook's sheet, up to its last used cell.</summary>
    public const long SheetCells = 300_000_000;
    public const int ArchiveEntries = 10_000;

    /// <summary>Tables pack to a fiftieth at best. What packs far tighter than that, and is large, was made to exhaust memory.</summary>
    public const int PackingRatio = 200;

    private const long Megabyte = 1 << 20;

    public long FileBytes { get; init; } = 1024 * Megabyte;

    public long UnpackedBytes { get; init; } = 2048 * Megabyte;

    public long UnpackedBytesAtAnyRatio { get; init; } = 32 * Megabyte;

    public int Rows { get; init; } = 10_000_000;

    public int HistoryRows { get; init; } = 50_000_000;

    /// <summary>Parts times periods.</summary>
    public long HistoryCells { get; init; } = 250_000_000;

    public static BadInputException Exceeded(string what, long limit) =>
        new(FormattableString.Invariant($"has more than the limit of {limit:N0} {what}"));

    public static BadInputException TooLarge(string verb, long limit) =>
        new(FormattableString.Invariant($"{verb} more than the limit of {limit / (double)Megabyte:#,0.###} MB"));
}
