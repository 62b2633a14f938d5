using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Files.Headers;

/// <summary>A column of a sheet, the catalog's column that it holds, and what its header says of its values.</summary>
internal sealed record Binding(int Index, string Header, Column Column)
{
    public Certainty Certainty { get; init; }

    public TimeUnit? Unit { get; init; }

    public bool InWorkingDays { get; init; }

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
            Unit is not { } unit ? Column.Name
            : Column.Unit is null ? $"{Column.Name} per {unit.ToName()}"
            : Column.NameIn(unit)
        )
        + (InWorkingDays ? " (5 working days are 7 days)" : "")
        + (IsNegated ? " with its sign changed" : "")
        + (IsPerPack ? " per pack" : "")
        + (IsPercent ? " in percent" : "")
        + (Currency is null ? "" : $" in {Currency}")
        + (Per is null ? "" : FormattableString.Invariant($" per {Per}"));

    /// <summary>The flag that gives this header a meaning.</summary>
    public string MapTo(string column) => $"--map \"{Header}={column}\"";
}
