using System.Globalization;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Units;
using Cells = System.Collections.Generic.IReadOnlyDictionary<string, string?>;

namespace SparesGrains.Core.Live.Audit;

/// <summary>A part's demand history as a row: its calendar, and a cell for each period with demand, named by its first day.</summary>
internal sealed class LoggedHistory()
    : LoggedTable<DemandHistory>(
        Table,
        EqualityComparer<DemandHistory>.Create((one, other) => Ids.Same(one!.Key, other!.Key), one => Ids.Comparer.GetHashCode(one.Key)),
        rows => rows.Catalog.History,
        (rows, all) => rows with { Catalog = rows.Catalog with { History = all } }
    )
{
    public const string Table = "history";

    protected override bool IsIndivisible => true;

    protected override Cells KeyOf(DemandHistory row) =>
        row.Site is null ? new Dictionary<string, string?> { ["sku"] = row.Sku } : new() { ["sku"] = row.Sku, ["site"] = row.Site };

    protected override Dictionary<string, string?> CellsOf(DemandHistory row)
    {
        var calendar = PeriodCalendar.Of(row);
        var cells = new Dictionary<string, string?>
        {
            ["start"] = RowChange.TextOf(row.Start),
            ["period"] = row.Period.ToName(),
            ["periods"] = RowChange.TextOf(row.Quantities.Count),
        };
        foreach (var (index, quantity) in row.Quantities.Index().Where(period => period.Item != 0))
        {
            cells[RowChange.TextOf(calendar.DateOf(index))!] = RowChange.TextOf(quantity);
        }

        return cells;
    }

    /// <summary>A shorter calendar must not cut off demand that was recorded later.</summary>
    protected override DemandHistory? Create(Cells key, Cells cells)
    {
        var invariant = CultureInfo.InvariantCulture;
        var quantities = new double[int.Parse(cells["periods"]!, invariant)];
        var history = new DemandHistory(
            key["sku"]!,
            DateOnly.Parse(cells["start"]!, invariant),
            Enum.Parse<TimeUnit>(cells["period"]!, ignoreCase: true),
            quantities
        )
        {
            Site = key.GetValueOrDefault("site"),
        };
        foreach (var (day, quantity) in cells.Where(cell => cell.Value is not null && char.IsAsciiDigit(cell.Key[0])))
        {
            var index = PeriodCalendar.Of(history).IndexOf(DateOnly.Parse(day, invariant));
            if (index < 0 || index >= quantities.Length)
            {
                return null;
            }

            quantities[index] += double.Parse(quantity!, invariant);
        }

        return history;
    }
}
