using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>What the catalog says of how a part is supplied today, and what that and its stock leave the plan to choose.</summary>
internal sealed class CurrentPractice
{
    private readonly PartFacts facts;
    private readonly Supply[] supplies;

    /// <param name="supplies">Lowest floor cost first.</param>
    public CurrentPractice(PartFacts facts, Supply[] supplies)
    {
        (this.facts, this.supplies, Policy) = (facts, supplies, CurrentPolicy.Of(facts.Part));
        Sources = IsStated
            ?
            [
                .. supplies
                    .Where(IsCurrent)
                    .Select(supply => (supply, Range: supply.Keeping(Policy)))
                    .Where(source => !source.Range.IsEmpty),
            ]
            : [];
    }

    public CurrentPolicy Policy { get; }

    /// <summary>The sources and policies that agree with it.</summary>
    public List<(Supply Supply, PolicyRange Range)> Sources { get; }

    public bool IsStated => IsStatedFor(facts.Part);

    /// <summary>Whether it says how much is stocked, and not only where the part comes from.</summary>
    public bool StatesLevels => Policy.ReorderPoint is not null || (Policy.Quantity is not null && IsFinalOrder);

    /// <summary>Its jobs on the machine that prints it today. Of several that it does not choose between, the cheapest.</summary>
    public MachineLoad? Load => Sources.Count > 0 ? Sources[0].Supply.Load : null;

    private bool IsFinalOrder => facts.Part.CurrentOption == SupplyOption.LastTimeBuy;

    public static bool IsStatedFor(Part part) =>
        part is not { CurrentOption: null, CurrentSource: null, CurrentReorderPoint: null, CurrentOrderQuantity: null };

    /// <summary>Whether the stock, at mean demand, stays above this reorder point up to the horizon.</summary>
    public bool NeverOrdersAt(long reorderPoint) =>
        facts.StockOutlastsHorizon && facts.YearsToUse(facts.Stock.Usable - reorderPoint) >= facts.HorizonYears;

    /// <summary>Every source at every (R, Q), unless the stock outlasts the horizon. Today's (s, S) may be cheaper, so it can stay.</summary>
    public List<(Supply Supply, PolicyRange Range)> Choosable()
    {
        if (Sources.Count > 0 && !IsFinalOrder && KeepsLevels())
        {
            // A target may still ask for a higher reorder point.
            return Sources.ConvertAll(source =>
                (
                    source.Supply,
                    facts.WithMinStock(
                        source.Range with
                        {
                            HighestPoint = Math.Max(source.Range.HighestPoint, source.Supply.Range.HighestPoint),
                        }
                    )
                )
            );
        }

        var choosable = new List<(Supply, PolicyRange)>(supplies.Length);
        foreach (var supply in facts.StockOutlastsHorizon ? Unmoved() : supplies)
        {
            choosable.Add((supply, supply.Range));
            if (Policy.Max is not null && !facts.IsSuperseded)
            {
                choosable.AddRange(Sources.Where(source => source.Supply == supply && source.Range.UpToMax));
            }
        }

        return choosable;
    }

    /// <summary>
    /// No saving can be claimed where today's policy will never order again. Nor where no demand is recorded: the stock is then kept
    /// against a failure that the data cannot tell of.
    /// </summary>
    private bool KeepsLevels() =>
        (facts is { Demand.UnitsPerYear: 0, IsSuperseded: false } && StatesLevels)
        || (NeverOrdersAt(Policy.ReorderPoint ?? facts.Stock.Usable) && Sources.Exists(NeedsNoOrder));

    /// <summary>Whether the part's own targets can be met at a reorder point that the stock never reaches.</summary>
    private bool NeedsNoOrder((Supply Supply, PolicyRange Range) source)
    {
        var (supply, range) = source;
        var highest = Math.Min(facts.Stock.Usable - (facts.Demand.UnitsPerYear * facts.HorizonYears), PolicyRange.Unlimited);
        return supply.Machine is not null
            || supply.Tabulate(ShadowPrices.None, Detail.Part) is not { } table
            || !Obstacles.MissesOwnTarget(table, new((int)highest, range.LeastQuantity, range.UpToMax));
    }

    /// <summary>Today's source, or else those that need no development, or else all.</summary>
    private Supply[] Unmoved()
    {
        Supply[][] preferred =
        [
            Array.FindAll(supplies, supply => Sources.Count > 0 && IsCurrent(supply)),
            Array.FindAll(supplies, supply => !supply.Option.IsAm() || facts.Part.IsAmQualified),
        ];
        return Array.Find(preferred, some => some.Length > 0) ?? supplies;
    }

    private bool IsCurrent(Supply supply)
    {
        var part = facts.Part;
        if (part.CurrentSource is not null && !Ids.Same(supply.Source, part.CurrentSource))
        {
            return false;
        }

        if (part.CurrentOption is { } option)
        {
            return supply.Option == option || (supply.Option.UsesMachine() && option.UsesMachine());
        }

        // A source alone means its ordinary terms, and no source means a conventional one, or at a site its depot.
        return part.CurrentSource is null
            ? supply.Option is SupplyOption.Conventional or SupplyOption.FromDepot
            : supply.Option is not (SupplyOption.AmRush or SupplyOption.LastTimeBuy);
    }
}
