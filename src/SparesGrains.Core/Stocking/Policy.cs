namespace SparesGrains.Core.Stocking;

/// <summary>Order <paramref name="Quantity"/> units when the inventory position falls to <paramref name="ReorderPoint"/>.</summary>
internal readonly record struct Policy(int ReorderPoint, int Quantity);

/// <summary>The policies that may be chosen. Quantities go from the least to the most in steps.</summary>
internal readonly record struct PolicyRange(int LowestPoint, int HighestPoint, int LeastQuantity, int MostQuantity, int Step)
{
    public const int Unlimited = 1_000_000_000;

    public bool IsEmpty => LeastQuantity > MostQuantity;

    public static PolicyRange OneForOne(bool mayStock) => new(-1, mayStock ? Unlimited : -1, 1, 1, 1);

    /// <summary>The range with what is given held fixed.</summary>
    public PolicyRange Holding(int? reorderPoint, int? quantity) => new(
        reorderPoint ?? LowestPoint, reorderPoint ?? HighestPoint, quantity ?? LeastQuantity, quantity ?? MostQuantity, quantity is null ? Step : 1);
}

/// <summary>What a policy must meet, and what lateness costs on top of the part's own costs.</summary>
/// <param name="Shortfall">The highest share of units not served from the shelf.</param>
/// <param name="Prices">For each need, the yearly price of its chance of being late.</param>
/// <param name="Caps">For each need, the highest such chance.</param>
internal sealed record Goal(double Shortfall, double Backorders, double[] Prices, double[] Caps)
{
    /// <summary>Rounding must not turn a figure that equals its limit into a miss.</summary>
    public static bool Within(double figure, double limit) => figure <= limit + 1e-12;

    public bool IsMetBy(PositionTable table, Window window)
    {
        if ((Shortfall < 1 && !Within(table.Mean(Figure.Shortfall, window), Shortfall))
            || (double.IsFinite(Backorders) && !Within(table.Mean(Figure.Backorders, window), Backorders)))
        {
            return false;
        }

        for (var need = 0; need < Caps.Length; need++)
        {
            if (Caps[need] < 1 && !Within(table.Mean(need, NeedFigure.Late, window), Caps[need]))
            {
                return false;
            }
        }

        return true;
    }

    public double PriceOfLateness(PositionTable table, Window window)
    {
        var price = 0.0;
        for (var need = 0; need < Prices.Length; need++)
        {
            price += Prices[need] * PositionTable.Sum(table[need, NeedFigure.Late], window.First, window.Count);
        }

        return price / window.Count;
    }
}
