using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Files.Headers;

/// <summary>The unit that a price or quantity is in, where a row names more than one.</summary>
internal enum Basis
{
    StockUnit,
    OrderUnit,
}

/// <summary>A column of a sheet, the catalog's column that it holds, and what its header says of its values.</summary>
internal sealed record Binding(int Index, string Header, Column Column)
{
    public Certainty Certainty { get; init; }

    public TimeUnit? Unit { get; init; }

    public bool InWorkingDays { get; init; }

    /// <summary>For a duration in minutes or seconds: the hours in one of them.</summary>
    public double? HoursEach { get; init; }

    /// <summary>For a length in another unit: the millimetres in one of them.</summary>
    public double? MillimetresEach { get; init; }

    public Basis? Basis { get; init; }

    /// <summary>Whether an exchange rate is the foreign currency for one unit of the catalog's.</summary>
    public bool IsInverse { get; init; }

    /// <summary>Whether the user named the column by its letter.</summary>
    public bool IsByLetter { get; init; }

    public bool IsPercent { get; init; }

    public string? Currency { get; init; }

    /// <summary>The units that a price buys.</summary>
    public double? Per { get; init; }

    /// <summary>Whether a price buys a pack, whose size another column gives.</summary>
    public bool IsPerPack { get; init; }

    /// <summary>Whether the user asked for the values with their sign changed.</summary>
    public bool IsNegated { get; init; }

    /// <summary>The column's name in the unit that is read, with all else that was taken from the header.</summary>
    public string Meaning =>
        (
            HoursEach is { } hours ? $"{Column.Stem}_{(hours < 0.01 ? "seconds" : "minutes")}"
            : Unit is not { } unit ? Column.Name
            : Column.Unit is null ? $"{Column.Name} per {unit.ToName()}"
            : Column.NameIn(unit)
        )
        + (InWorkingDays ? " (5 working days are 7 days)" : "")
        + (MillimetresEach is { } each ? FormattableString.Invariant($" times {each}") : "")
        + (IsNegated ? " with its sign changed" : "")
        + (IsPerPack ? " per pack" : "")
        + (IsPercent ? " in percent" : "")
        + (Currency is null ? "" : $" {(IsInverse ? "per" : "in")} {Currency}")
        + (Per is null ? "" : FormattableString.Invariant($" per {Per}"));

    /// <summary>The flag that gives this header a meaning.</summary>
    public string MapTo(string column) => $"--map \"{Header}={column}\"";
}
