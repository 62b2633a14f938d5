using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Core.Live.Audit;

/// <summary>One value that changes, as people read it.</summary>
/// <param name="Row">The row's key, such as "F3 / OEM".</param>
/// <param name="Field">The column. Null where a row that has only a key is added or removed.</param>
/// <param name="Before">Invariant text, as in a file.</param>
internal sealed record FieldChange(string Table, string Row, string? Field, string? Before, string? After)
{
    public string? Sku { get; init; }

    public string? Currency { get; init; }

    public RowEffect Effect { get; init; }

    /// <summary>Why the change to its row is implausible. It stands with the row's first value.</summary>
    public string? Warning { get; init; }

    /// <summary>Whether a planner had set the value that it replaces.</summary>
    public bool OverwritesEdit { get; init; }

    internal string Label =>
        Column is { } column ? column.Label()
        : Field is null ? "row"
        : char.IsAsciiDigit(Field[0]) ? $"demand from {Field}"
        : $"history's {Field}";

    private Column? Column => Field is null ? null : FleetRows.TableNamed(Table)?[Field];

    /// <param name="edited">By <see cref="RowEdit.CellId"/>, the values that planners have set.</param>
    public static IEnumerable<FieldChange> AllOf(RowEdit edit, IReadOnlyDictionary<string, string?>? edited = null)
    {
        var bare = new FieldChange(edit.Table, string.Join(" / ", edit.Key.Values), null, null, null)
        {
            Sku = edit.Key.GetValueOrDefault("sku"),
            Currency = edit.Currency,
            Effect =
                edit.Before is null ? RowEffect.Added
                : edit.After is null ? RowEffect.Removed
                : RowEffect.Changed,
        };
        return edit
            .Fields.Select(field =>
                bare with
                {
                    Field = field.Column,
                    Before = field.Before,
                    After = field.After,
                    OverwritesEdit = edited?.Count > 0 && edited.TryGetValue(edit.CellId(field.Column), out var own) && own == field.Before,
                }
            )
            .DefaultIfEmpty(bare)
            .Select((field, index) => index == 0 ? field with { Warning = edit.Warning } : field);
    }

    /// <summary>One of its two values, with its unit.</summary>
    public string Show(string? text) =>
        text is null ? "empty"
        : Column is { } column ? column.Show(RowChange.CellOf(column, text)!, Currency)
        : text;

    public override string ToString() => $"{(Row is "" ? Table : Row)}, {Label}: {Show(Before)} to {Show(After)}";
}

internal enum RowEffect
{
    Changed,
    Added,
    Removed,
}
