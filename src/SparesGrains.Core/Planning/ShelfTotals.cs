namespace SparesGrains.Core.Planning;

/// <summary>The stock that there is today, and what to do about it. Totals of any pieces of a fleet add up.</summary>
/// <param name="Parts">Those whose stock is stated.</param>
/// <param name="ValueOnHand">At the unit costs of today's sources, or else the plan's.</param>
/// <param name="Actions">The kinds that occur, the most urgent first.</param>
internal sealed record ShelfTotals(int Parts, double ValueOnHand, int EmptyShelves, IReadOnlyList<ActionTotal> Actions)
{
    public static ShelfTotals None { get; } = new(0, 0, 0, []);

    public static ShelfTotals Of(IEnumerable<PartPlan> parts) =>
        Sum([
            .. parts
                .Where(part => part.Stock is not null)
                .Select(part => new ShelfTotals(
                    1,
                    part.StockPoints.Sum(one => one.Stock?.OnHand * (one.Current ?? one.Plan)?.UnitCost ?? 0),
                    part.StockPoints.Count(one => one.Stock?.IsEmpty == true),
                    [
                        .. part.Stock!.Actions.GroupBy(
                            one => one.Action,
                            (kind, some) => new ActionTotal(kind, 1, some.Sum(one => one.Value))
                        ),
                    ]
                )),
        ]);

    public static ShelfTotals Sum(IReadOnlyList<ShelfTotals> pieces) =>
        new(
            pieces.Sum(piece => piece.Parts),
            pieces.Sum(piece => piece.ValueOnHand),
            pieces.Sum(piece => piece.EmptyShelves),
            [
                .. pieces
                    .SelectMany(piece => piece.Actions)
                    .GroupBy(
                        total => total.Action,
                        (kind, some) => new ActionTotal(kind, some.Sum(one => one.Parts), some.Sum(one => one.Value))
                    )
                    .OrderBy(total => StockAction.UrgencyOf(total.Action)),
            ]
        );
}

internal sealed record ActionTotal(ActionKind Action, int Parts, double Value);

/// <summary>What is paid once to get from today to the plan.</summary>
/// <param name="SavingInFirstYear">What the changes save within a year from now, as many wait for stock to run down.</param>
internal sealed record InvestmentTotals(double StockToBuy, double Development, double SavingInFirstYear)
{
    public static InvestmentTotals None { get; } = new(0, 0, 0);

    public static InvestmentTotals Of(IEnumerable<PartPlan> parts) =>
        Sum([.. parts.Where(part => part.Changeover is not null).Select(part => Of(part.Changeover!, part.Saving ?? 0))]);

    public static InvestmentTotals Sum(IReadOnlyList<InvestmentTotals> pieces) =>
        new(pieces.Sum(piece => piece.StockToBuy), pieces.Sum(piece => piece.Development), pieces.Sum(piece => piece.SavingInFirstYear));

    /// <summary>Better service costs from the first day.</summary>
    private static InvestmentTotals Of(Changeover change, double saving) =>
        new(change.StockToBuy, change.Development, saving < 0 ? saving : saving * Math.Max(0, 1 - change.SavingStartsInYears ?? 0));
}
