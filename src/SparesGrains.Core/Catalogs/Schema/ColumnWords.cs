using System.Globalization;
using SparesGrains.Core.Catalogs.Checks;

namespace SparesGrains.Core.Catalogs.Schema;

/// <summary>Columns and their cells as they read in a sentence or on a form.</summary>
internal static class ColumnWords
{
    public static string Label(this Column column) =>
        column.Name switch
        {
            "moq" => "minimum order",
            "price_per" => "units that the price buys",
            "lead_time_sd_days" => "spread of the lead time",
            "failure_sd" => "spread of the failure rate",
            "am_qualified" => "print qualification",
            "hours_per_year" => "operating hours",
            "build_hours" => "build time",
            "min_stock" => "minimum stock",
            "current_max" => "current Max",
            "systems" => "vehicles or aircraft",
            "fleet_min_fill_rate" or "min_fill_rate" => "least fill rate of a part",
            "borrow_demand" => "estimate missing demand",
            "demand_size" => "units a request",
            "until" => "put off until",
            _ => column.Stem.Replace("_mm", " in mm", StringComparison.Ordinal).Replace('_', ' '),
        };

    /// <summary>The cell with its unit.</summary>
    public static string Show(this Column column, object cell, string? currency) =>
        cell is not double number
            ? cell switch
            {
                bool yes => yes ? "yes" : "no",
                string option when column.Name == "current_option" => Phrases.Clause(
                    Enum.GetValues<SupplyOption>().First(one => one.ToName() == option).Label()
                ),
                "am" when column.Name == "process" => "printed",
                string choice when column.Kind == ColumnKind.Choice => choice.Replace('_', ' '),
                _ => CellText.Of(cell)!,
            }
            : $"{column.Figure(number)} {column.UnitOf(number, currency)}".TrimEnd();

    /// <summary>A number without its unit. Converted durations would otherwise show a precision that nobody gave.</summary>
    public static string Figure(this Column column, double number) =>
        column.Kind == ColumnKind.Duration && !double.IsInteger(Math.Round(100 * number, 6))
            ? Phrases.Number(Math.Round(number, number < 10 ? 2 : 0))
            : number.ToString(column.IsShare ? "0.####%" : "#,0.####", CultureInfo.InvariantCulture);

    /// <summary>Empty for a plain number.</summary>
    public static string UnitOf(this Column column, double number, string? currency) =>
        column.Kind switch
        {
            ColumnKind.Duration => $"{column.Unit!.Value.ToName()}{(number == 1 ? "" : "s")}",
            ColumnKind.Rate => $"{(column.IsMoney() ? currency : null)} per {column.Unit!.Value.ToName()}".TrimStart(),
            _ => column.IsMoney() ? currency ?? "" : "",
        };

    public static bool IsMoney(this Column column) =>
        column.Stem is "price" or "maintenance" or "labour" or "material_price_per_cm3"
        || column.Stem.EndsWith("_price", StringComparison.Ordinal)
        || column.Stem.EndsWith("_cost", StringComparison.Ordinal);
}
