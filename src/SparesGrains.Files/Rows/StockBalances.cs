using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Rows;

/// <summary>A table's stock on hand, on order and reserved, each added up by <see cref="StockRows"/>.</summary>
internal sealed class StockBalances(TableReader table, ReadContext context)
{
    private readonly StockRows[] columns = Array.ConvertAll(StockRows.Columns, column => new StockRows(table, column, context));

    public bool HasPlaces => columns[0].HasPlaces;

    /// <inheritdoc cref="StockRows.Take"/>
    public double?[] Take(Record record) => Array.ConvertAll(columns, column => column.Take(record));

    /// <inheritdoc cref="StockRows.Add"/>
    public bool Add(Record record, double?[] balances, bool isNewOffer)
    {
        var isNew = false;
        for (var index = 0; index < columns.Length; index++)
        {
            isNew |= columns[index].Add(record, record.At, balances[index], isNewOffer);
        }

        return isNew;
    }

    /// <inheritdoc cref="StockRows.Finish"/>
    public void Finish(Action<PartAt, Column, int> fill) => Array.ForEach(columns, column => column.Finish(fill));
}
