namespace SparesGrains.Core.Analyses.Transitions;

internal enum Route
{
    Conventional,
    Am,
}

/// <summary>Which of the two sources can deliver without a set-up.</summary>
internal readonly record struct Readiness(bool Tooling, bool Prepared)
{
    public static IReadOnlyList<Readiness> All { get; } = [new(false, false), new(true, false), new(false, true), new(true, true)];

    public int Index => (Tooling ? 1 : 0) + (Prepared ? 2 : 0);

    public bool Has(Route route) => route == Route.Am ? Prepared : Tooling;

    public Readiness With(Route route) => route == Route.Am ? this with { Prepared = true } : this with { Tooling = true };
}

/// <summary>What is decided at the start of a year, apart from the quantity (Knofius 3.3).</summary>
/// <param name="Order">Where the regular order goes, if there is one. Ordering without tooling makes the tooling again.</param>
/// <param name="Emergency">Where a unit is bought once stock and order have run out. The first one sets that source up.</param>
internal sealed record Move(Readiness From, bool ScrapTooling, bool Prepare, Route? Order, Route Emergency)
{
    /// <summary>Every move that makes sense, the more passive first so that it wins a tie.</summary>
    public static IReadOnlyList<Move> All { get; } =
    [
        .. from order in new Route?[] { null, Route.Conventional, Route.Am }
        from ready in Readiness.All
        from prepare in new[] { false, true }
        from scrap in new[] { false, true }
        from emergency in Enum.GetValues<Route>()
        where !(prepare && ready.Prepared) && !(scrap && (!ready.Tooling || order == Route.Conventional))
        where order != Route.Am || (emergency == Route.Am && (ready.Prepared || prepare))
        select new Move(ready, scrap, prepare, order, emergency),
    ];

    /// <summary>What is ready next year if no emergency comes.</summary>
    public Readiness To { get; } = new((From.Tooling && !ScrapTooling) || Order == Route.Conventional, From.Prepared || Prepare);

    public bool UsesAm => To.Prepared || Emergency == Route.Am;
}

/// <summary>The shelf at the start of a year. Conventional units are used first, then printed ones, then that year's order.</summary>
internal readonly record struct Shelf(int Conventional, int Printed, Readiness Ready)
{
    public int Units => Conventional + Printed;

    /// <summary>Next year's shelf (Knofius, appendix A.3).</summary>
    public Shelf After(Move move, int order, int demand)
    {
        if (demand > Units + order)
        {
            return new(0, 0, move.To.With(move.Emergency));
        }

        var (conventional, printed) = (Math.Max(0, Conventional - demand), Math.Clamp(Units - demand, 0, Printed));
        var fresh = Math.Min(order, Units + order - demand);
        return move.Order == Route.Am ? new(conventional, printed + fresh, move.To) : new(conventional + fresh, printed, move.To);
    }
}
