using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Work;

namespace SparesGrains.Web.Dashboard.Wording;

internal static class LogWords
{
    /// <summary>A change to one row in a sentence.</summary>
    public static string Of(RowEdit edit, IReadOnlyList<FieldChange> fields, int most)
    {
        var told = fields.Where(field => field.Field is not null).Select(Of).ToList();
        var list = string.Join("; ", told.Take(most)) + (told.Count > most ? $"; and {told.Count - most} more" : "");
        return edit.Table == WorkMark.Table.Name ? Figures.Sentence(list)
            : edit.Before is null ? $"Added: {list}".TrimEnd(':', ' ') + "."
            : edit.After is null ? $"Removed: {list}".TrimEnd(':', ' ') + "."
            : Figures.Sentence(list);
    }

    private static string Of(FieldChange field) =>
        field switch
        {
            { Table: "work", Field: "dismissed" } => field.After is null ? "reopened" : "dismissed",
            { Table: "work", After: null } => $"no longer {(field.Field == "until" ? "put off" : "with its note")}",
            { Effect: RowEffect.Changed, Before: null } => $"{field.Label} set to {field.Show(field.After)}",
            { Effect: RowEffect.Changed } => $"{field.Label} from {field.Show(field.Before)} to {field.Show(field.After)}",
            _ => $"{field.Label} {field.Show(field.After ?? field.Before)}",
        };
}
