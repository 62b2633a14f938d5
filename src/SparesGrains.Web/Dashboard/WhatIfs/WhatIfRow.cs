using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.WhatIfs;

/// <param name="Today">The cell as it is. Yes is 1.</param>
internal sealed record WhatIfField(Column Column, string Label, string? Unit, double Today)
{
    /// <summary>Shares are typed in percent.</summary>
    public double Scale => Column.IsShare ? 100 : 1;
}

/// <summary>The fields that change one row of the catalog.</summary>
/// <param name="Prefix">What the names of its fields start with.</param>
internal sealed record WhatIfRow(
    string Title,
    string Prefix,
    string EventType,
    IReadOnlyList<(Column Column, object? Cell)> Key,
    IReadOnlyList<WhatIfField> Fields
)
{
    public string NameOf(WhatIfField field) => Prefix + field.Column.Name;

    /// <summary>Null where the address asks for no change. A value that the column refuses is added to the mistakes.</summary>
    public ChangeEvent? Read(Address address, List<string> mistakes)
    {
        var cells = new List<(Column, object?)>();
        foreach (var field in Fields.Where(field => address.Text(NameOf(field)) is not null))
        {
            object? cell = field.Column.Kind == ColumnKind.YesNo ? field.Today == 0 : address.Number(NameOf(field)) / field.Scale;
            if (cell is not null && field.Column.Accepts(cell))
            {
                cells.Add((field.Column, cell));
            }
            else
            {
                var allowed = field.Column.IsShare ? "a percentage from 0 to 100" : field.Column.Allowed;
                mistakes.Add($"{Title}: {field.Label.ToLowerInvariant()} must be {allowed}, not “{address.Text(NameOf(field))}”.");
            }
        }

        return cells.Count == 0 ? null : Web.Decisions.WhatIf.EventOf(Title, RowChange.Of(EventType, [.. Key, .. cells]));
    }
}
