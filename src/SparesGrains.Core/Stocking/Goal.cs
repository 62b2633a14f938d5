namespace SparesGrains.Core.Stocking;

/// <summary>What a policy must meet, and what lateness costs on top of the part's own costs.</summary>
/// <param name="Shortfall">The highest share of units not served from the shelf.</param>
/// <param name="Prices">For each need, the yearly price of its chance of being late.</param>
/// <param name="Caps">For each need, the highest such chance.</param>
internal sealed record Goal(double Shortfall, double Backorders, double[] Prices, double[] Caps)
{
    /// <summary>Rounding must not turn a figure that equals its limit into a miss.</summary>
    public static bool Within(double figure, double limit) => figure <= limit + 1e-12;

    /// <summary>With only its prices.</summary>
    public Goal WithoutLimits() => new(1, double.PositiveInfinity, Prices, []);

    public bool IsMetBy(PositionTable table, Window window)
    {
        if (
            (Shortfall < 1 && !Within(table.Mean(Figure.Shortfall, window), Shortfall))
            || (double.IsFinite(Backorders) && !Within(table.Mean(Figure.Backorders, window), Backorders))
        )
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
            price += Prices[need] * table.Mean(need, NeedFigure.Late, window);
        }

        return price;
    }

    /// <summary>The price of lateness, added up over a window's positions.</summary>
    public double SumOfPrices(PositionTable table, Window window)
    {
        var price = 0.0;
        for (var need = 0; need < Prices.Length; need++)
        {
            price += Prices[need] * PositionTable.Sum(table[need, NeedFigure.Late], window.First, window.Count);
        }

        return price;
    }

    /// <summary>Itself, and what is left of it as the caps go, and then the part's targets.</summary>
    public IEnumerable<Goal> AndEasier()
    {
        yield return this;
        double[] noCaps = [.. Caps.Select(_ => 1.0)];
        yield return this with
        {
            Caps = noCaps,
        };
        yield return this with
        {
            Shortfall = 1,
            Backorders = double.PositiveInfinity,
        };
        yield return this with
        {
            Shortfall = 1,
            Backorders = double.PositiveInfinity,
            Caps = noCaps,
        };
    }
}
