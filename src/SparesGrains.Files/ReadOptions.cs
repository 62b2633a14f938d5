using SparesGrains.Files.Sources;

namespace SparesGrains.Files;

/// <summary>What a user can say about a file that the file does not say itself.</summary>
internal sealed record ReadOptions
{
    /// <summary>Settings that replace the catalog's, each as <c>holding_rate=0.15</c>.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>Meanings of headers, each as <c>Their header=column</c> or <c>Their header=ignore</c>.</summary>
    public IReadOnlyList<string> Map { get; init; } = [];

    /// <summary>The one sheet of a workbook to read.</summary>
    public string? Sheet { get; init; }

    /// <summary>Settles numbers such as 1,234 where their column does not.</summary>
    public DecimalMark? Decimal { get; init; }

    /// <summary>Settles dates such as 01/02/2026 where their column does not.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>The code page of text that is not Unicode, if not Windows-1252.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether rows of history for the same part and period add up.</summary>
    public bool SumHistory { get; init; }

    /// <summary>Whether the rows will join a catalog that exists, so that they may refer to rows that are not in the file.</summary>
    public bool IsUpdate { get; init; }

    public Limits Limits { get; init; } = new();
}

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum DateOrder
{
    Dmy,
    Mdy,
}
