using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.History;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Rows;

/// <summary>Gathers stock points, from their own table and from a parts table that has a row for each site.</summary>
internal sealed class StockPointRows(ReadContext context)
{
    /// <summary>For each column of a part that belongs to a place, the stock point's.</summary>
    private static readonly Dictionary<Column, Column> OfPlace = Tables
        .StockPoints.Columns.Where(column => !column.IsKey)
        .ToDictionary(column => Tables.Parts[column.Name]);

    private readonly Dictionary<string, string> names = [];

    public RowSet<StockPoint> Set { get; } = new(Tables.StockPoints, context);

    public static bool BelongsToPlace(Column column) => OfPlace.ContainsKey(column);

    public void Read(TableReader table, Histories histories)
    {
        var wide = WideHistory.Of(table, histories, context);
        var stocks = new StockBalances(table, context);
        foreach (var record in table.Records().Where(record => !record.HasFlawedKey))
        {
            ReorderLevels.Complete(record, table.Layout);
            var balances = stocks.Take(record);
            var added = Add(
                record,
                mayAddTo: stocks.HasPlaces || Set.IndexOf(KeyOf(record.At)) is { } index && Set.Origins[index].File != record.File
            );
            if (added != Added.Refused)
            {
                wide?.Add(record.At, record);
                if (!stocks.Add(record, balances, isNewOffer: false) && added == Added.Repeated)
                {
                    context.Tally(record.Place(), "repeats an earlier row and was left out");
                }
            }
        }

        wide?.Finish();
        stocks.Finish(Fill);
    }

    /// <summary>The cells of a row that belong to its site.</summary>
    public Added Add(Record record, bool mayAddTo)
    {
        var point = KeyOf(record.At);
        foreach (var (column, cell) in record.Cells)
        {
            OfPlace.GetValueOrDefault(column)?.Fill(point, cell);
        }

        context.Sites.Add(point.Site);
        return Set.Add(point, record, mayAddTo, isQuiet: true);
    }

    public void Fill(PartAt at, Column column, int units) => OfPlace[column].Fill(Set.Rows[Set.IndexOf(KeyOf(at))!.Value], (double)units);

    /// <summary>A million stock points are at a few sites.</summary>
    private StockPoint KeyOf(PartAt at) => new() { Sku = at.Sku, Site = names.TryAdd(at.Site!, at.Site!) ? at.Site! : names[at.Site!] };
}
