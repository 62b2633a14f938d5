using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Planning;

/// <summary>A part's options side by side: a column each, and one for current practice.</summary>
internal static class OptionsView
{
    private const int SideBySide = 5;

    private static readonly string[] Always = ["reorder_point", "order_quantity", "fill_rate", "on_time_rate", "annual_cost"];

    private static readonly string[] Order =
    [
        "option",
        "source",
        "printed_at",
        "unit_cost",
        "lead_time_days",
        "reorder_point",
        "order_quantity",
        "fill_rate",
        "on_time_rate",
        "backorders",
        "average_on_hand",
        "run_out_probability",
        "purchase_cost",
        "ordering_cost",
        "holding_cost",
        "lateness_cost",
        "rush_cost",
        "development_cost",
        "annual_cost",
        "lifecycle_cost",
        "method",
    ];

    private static readonly ReportColumn<OptionRow> PrintedAt = new("printed_at", row =>
        row.Option.Choice.All.Where(one => one.Option.UsesMachine()).Select(one => one.Site).OfType<string>().ToList() is [_, ..] sites
            ? Phrases.List(sites, 2)
            : null
    );

    public static void Show(Terminal terminal, PartPlan part)
    {
        var options = PlanColumns
            .OptionRows(part)
            .OrderBy(row => !row.IsChosen)
            .ThenBy(row => row.Option.AnnualCost)
            .Select(row =>
                (
                    Title: row.IsChosen ? "chosen"
                    : row.Option.Obstacle is null ? "other"
                    : "ruled out",
                    Row: row
                )
            )
            .Concat(part.Current is { } current ? [("today", new OptionRow(part, current))] : [])
            .ToList();
        var figures = Order
            .Select(name => PlanColumns.Options.Append(PrintedAt).First(column => column.Name == name))
            .Where(figure => Always.Contains(figure.Name) || options.Exists(option => figure.Value(option.Row) is not (null or 0.0)))
            .ToList();
        foreach (var some in options.Chunk(SideBySide))
        {
            terminal.Table(
                [
                    new("", figure => figure.Name.Replace('_', ' ')),
                    .. some.Select(option => new ReportColumn<ReportColumn<OptionRow>>(
                        option.Title,
                        figure => new Styled(figure.Value(option.Row), figure.Style),
                        Style.Number
                    )),
                ],
                figures
            );
        }
    }
}
