namespace SparesGrains.Core.Sourcing;

/// <summary>A part's stock today. What the catalog does not state is 0.</summary>
internal readonly record struct StockPosition(int OnHand, long OnOrder, int Reserved)
{
    /// <summary>What its predecessors have on the shelf. That is used first.</summary>
    public int Inherited { get; init; }

    /// <summary>What it is about to send to other stock points.</summary>
    public int Outgoing { get; init; }

    /// <summary>What others are about to send it.</summary>
    public int Incoming { get; init; }

    /// <summary>Until the first of those comes. Null where that is not known.</summary>
    public double? IncomingDays { get; init; }

    /// <summary>What a new request could take from the shelf. It is negative where reservations wait.</summary>
    public int Available => OnHand + Inherited - Reserved - Outgoing;

    /// <summary>The inventory position.</summary>
    public long Units => Available + OnOrder + Incoming;

    /// <summary>What future demand can draw on without a further order.</summary>
    public int Usable => (int)Math.Clamp(Units, 0, Stocking.PolicyRange.Unlimited);

    /// <summary>The column and the open orders tell of the same units, and either may leave some out.</summary>
    public static StockPosition Of(PartInputs inputs)
    {
        var listed = inputs.Orders.Count == 0 ? 0 : inputs.Orders.Where(order => order.IsOpen).Sum(order => (long)order.Quantity);
        return new(inputs.Part.OnHand ?? 0, Math.Max(inputs.Part.OnOrder ?? 0, listed), inputs.Part.Reserved ?? 0)
        {
            Inherited =
                inputs.Predecessors.Count == 0
                    ? 0
                    : (int)Math.Min(inputs.Predecessors.Sum(old => old.Stock), Stocking.PolicyRange.Unlimited),
        };
    }
}
