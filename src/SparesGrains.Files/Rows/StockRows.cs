using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Measures;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Rows;

/// <summary>Adds up one of a part's stock figures over its bins and batches. Beside each of its offers, the same stock counts once.</summary>
internal sealed class StockRows(TableReader table, Column column, ReadContext context)
{
    private readonly Twins twins = new(table);
    private readonly Dictionary<PartAt, (double Balance, int Row)> totals = [];
    private readonly Dictionary<(PartAt Part, int Place), (double Balance, int Row, int Mark)> places = [];

    /// <summary>Maximo's CURBALTOTAL is already the sum over the bins.</summary>
    private readonly bool isTotal = HeaderText.Squash(table.Layout[column]?.Header ?? "").Contains("total", StringComparison.Ordinal);

    public static Column[] Columns { get; } = [Tables.Parts["on_hand"], Tables.Parts["on_order"], Tables.Parts["reserved"]];

    public bool HasPlaces => twins.HasPlaces;

    /// <summary>Takes the balance out of a row, since the part gets the sum.</summary>
    public double? Take(Record record)
    {
        var balance = record[column] as double?;
        record.Set(column, null);
        return balance;
    }

    /// <returns>Whether the row added to the part's stock.</returns>
    public bool Add(Record record, PartAt part, double? stock, bool isNewOffer)
    {
        if (stock is not { } balance)
        {
            return false;
        }

        var (key, mark) = ((part, isTotal ? 0 : twins.PlaceOf(record.Raw)), twins.MarkOf(record.Raw));
        if (places.TryAdd(key, (balance, record.Row, mark)) || (context.Options.Repeats == Repeats.Add && !isNewOffer))
        {
            if (totals.TryGetValue(part, out var total))
            {
                context.Tally(record.Place(column), "was added to the stock of its part in an earlier row" + twins.IfStockPoints);
                if (column != Columns[0] && balance != 0 && balance == total.Balance)
                {
                    record.Doubt(column, "the same figure for two places, which was added up but may be the part's total");
                }
            }

            totals[part] = (total.Balance + balance, total.Row == 0 ? record.Row : total.Row);
            return true;
        }

        var earlier = places[key];
        var advice = earlier.Mark == mark ? "" : twins.AdviceOn(earlier.Row, record.Row);
        if (earlier.Balance != balance)
        {
            var conflict = $"conflicts with row {earlier.Row}, which has {CellText.Of(earlier.Balance)} for {part}. {advice}";
            record.Error(column, isNewOffer ? conflict.TrimEnd(' ', '.') : conflict + "If both are stock, use --repeats add");
        }
        else if (balance != 0 && !isNewOffer && !isTotal && context.Options.Repeats is null)
        {
            if (earlier.Mark == mark)
            {
                record.Doubt(column, "stock in a repeated row, which counts once", "counts once. If both are stock, use --repeats add");
            }
            else
            {
                record.ColumnError(
                    table.Layout[column]!,
                    $"is the stock of {part} in row {earlier.Row} too. {advice}"
                        + "Or say whether both count, with --repeats add or --repeats drop"
                );
            }
        }

        return false;
    }

    /// <param name="fill">Gives a part, or its stock point, its units.</param>
    public void Finish(Action<PartAt, Column, int> fill)
    {
        foreach (var (part, total) in totals)
        {
            var (units, concern) = WholeUnits.OfStock(total.Balance);
            fill(part, column, units);
            if (concern is not null)
            {
                var place = new Place(table.File, total.Row, table.Layout[column]!.Header, CellText.Of(total.Balance));
                context.Doubt(place, new(part.Site is null ? "parts" : "stock_points", part.Id, column.Name, total.Balance, concern));
            }
        }
    }
}
