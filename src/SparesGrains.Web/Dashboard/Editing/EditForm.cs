using System.Globalization;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Wording;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Editing;

/// <summary>A form that changes one row of the catalog, through the API.</summary>
/// <param name="Request">The method and the address.</param>
/// <param name="Row">Null for a new one.</param>
internal sealed record EditForm(string Id, string Request, IEnumerable<Column> Fields, object? Row)
{
    public const string Replanning = "Saved. The fleet is being planned again.";

    /// <summary>Where the row goes in the body of a part's edit.</summary>
    public string? Under { get; init; }

    /// <summary>The field whose value ends the address.</summary>
    public string? NamedBy { get; init; }

    /// <summary>Cells that say which row it is.</summary>
    public IReadOnlyDictionary<string, string?> Key { get; init; } = new Dictionary<string, string?>();

    public string? Currency { get; init; }

    public IReadOnlyDictionary<string, double> Defaults { get; init; } = new Dictionary<string, double>();

    public string Button { get; init; } = "Save";

    public string Done { get; init; } = "Saved. The log can undo it.";

    /// <summary>For a table whose rows are put under their one key, by a job.</summary>
    /// <param name="id">Null for a new row.</param>
    public static EditForm OfKeyedRow(Table table, string route, string? id, object? row)
    {
        var (key, address) = (table.Keys[0].Name, $"PUT {Links.Api}/{route}/");
        return id is null
            ? new($"new-{key}", address, table.Columns, null)
            {
                NamedBy = key,
                Button = $"Add the {key}",
                Done = Replanning,
            }
            : new(Markup.IdOf($"edit-{key}", id), address + UrlIds.Write(id), table.Columns.Skip(1), row) { Done = Replanning };
    }

    public static IEnumerable<Column> Of(Table table, string names) => names.Split(' ').Select(name => table[name]);

    /// <summary>Shares are typed in percent.</summary>
    public string? ValueOf(Column column) =>
        (Row is null ? null : column.CellOf(Row)) switch
        {
            double number => (number * (column.IsShare ? 100 : 1)).ToString(
                column.Kind == ColumnKind.Duration ? "0.##" : "0.#########",
                CultureInfo.InvariantCulture
            ),
            var cell => RowChange.TextOf(cell),
        };

    /// <summary>What an empty field stands for, where that is a number.</summary>
    public string? DefaultOf(Column column) =>
        Defaults.TryGetValue(column.Name, out var value) ? $"{value * (column.IsShare ? 100 : 1):0.###}" : null;

    public string LabelOf(Column column) =>
        Figures.Capital(column.Label()) + ((column.IsShare ? "%" : column.UnitOf(2, Currency)) is { Length: > 0 } unit ? $", {unit}" : "");

    public static IEnumerable<(string Value, string Label)>? ChoicesOf(Column column) =>
        column switch
        {
            { Kind: ColumnKind.YesNo } => [("yes", "Yes"), ("no", "No")],
            { Name: "current_option" } => Enum.GetValues<SupplyOption>().Select(option => (option.ToName(), option.Label())),
            { Kind: ColumnKind.Choice } => column.Choices.Select(choice => (choice, choice == "am" ? "Printed" : Figures.Capital(choice))),
            _ => null,
        };
}
