using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Catalogs;

/// <summary>What a part's columns say of how it is stocked today. It has a quantity or a Max, never both.</summary>
/// <param name="Max">The position that an order restores. It is above the reorder point.</param>
internal readonly record struct CurrentPolicy(int? ReorderPoint, int? Quantity, int? Max)
{
    public static CurrentPolicy Of(Part part)
    {
        // Systems hold 0 in a field that they do not use. Only beside a Min of 0 and no quantity does that Max mean no stock.
        var quantity = part.CurrentOrderQuantity;
        if (part is not { CurrentReorderPoint: { } min, CurrentMax: { } max } || (max == 0 && (min > 0 || quantity > 0)))
        {
            return new(part.CurrentReorderPoint, quantity, null);
        }

        // Where Min reaches Max, each unit used is replaced.
        var level = Math.Max(min, max);
        var point = Math.Min(min, level - 1);
        return quantity >= level - point ? new(point, quantity, null) : new(point, null, level);
    }

    /// <summary>Cells that change a stored part or stock point. A new Max ends the stored order quantity, and a new order quantity the stored Max.</summary>
    public static IEnumerable<(Column Column, object? Cell)> Replacing(Table table, IReadOnlyList<(Column Column, object? Cell)> cells)
    {
        return cells.Where(one => one.Column.Name is "current_max" or "current_order_quantity").ToList() is [(var given, double and > 0)]
            ? cells.Append((table[given.Name == "current_max" ? "current_order_quantity" : "current_max"], null))
            : cells;
    }
}
