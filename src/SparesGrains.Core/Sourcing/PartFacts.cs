using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>A part's inputs with the defaults filled in and its demand added up: what all its sources share.</summary>
internal sealed class PartFacts
{
    /// <summary>No stock can promise 100%. Such a target is planned to this shortfall, and reported where it is missed.</summary>
    public const double NearlyNever = 1e-4;

    public PartFacts(PartInputs inputs)
    {
        Inputs = inputs;
        var (part, direct) = (inputs.Part, inputs.Direct);
        Group = direct.Streams.Length > 0 ? inputs.Group : null;
        GroupWeight = Group is null ? 0 : direct.WeightIn(Group);
        HoldingRate = inputs.Settings.HoldingRateOf(part);
        HorizonYears = inputs.Settings.HorizonOf(part).Years;
        Demand = new PartDemand(direct.Streams, part.BackorderCost?.PerYear ?? 0, NeedsOf(inputs.Uses), inputs.SiteOrders)
        {
            GroupCounts = Group is null ? null : Group.Weight ?? default,
        };
        Needs =
            Demand.NeedCount == 0 ? [] : [.. Demand.Needs.Select(need => need.Need), .. Group is null ? [] : (Need[])[inputs.GroupNeed]];
        FillRateTarget = Demand.UnitsPerYear > 0 ? inputs.Settings.FillRateTargetOf(part, direct.Streams.Length > 0, Group) : 0;
        (Quotes, Stock) = (Quote.Valid(inputs), StockPosition.Of(inputs));
        Repairs =
            inputs.Uses.Count > JointStock.MostRepairs
                ? null
                : [.. inputs.Uses.Select(use => new RepairDemand(use.RepairKey, use.RepairsPerYear, use.Probability, use.Need.Quantity))];
    }

    public PartInputs Inputs { get; }

    public Part Part => Inputs.Part;

    public double HoldingRate { get; }

    public double HorizonYears { get; }

    /// <summary>Before any failure factor.</summary>
    public PartDemand Demand { get; }

    /// <summary>Those of its repairs, and then that of its group. Prices, tables and frontier points keep this order.</summary>
    public Need[] Needs { get; }

    /// <summary>The group in whose fill rate it counts. Null also where it has no direct demand.</summary>
    public ServiceGroup? Group { get; }

    /// <summary>The requests or units a year with which it counts there.</summary>
    public double GroupWeight { get; }

    /// <summary>Without the orders of a depot's sites.</summary>
    public double OwnUnitsPerYear =>
        Demand.OfSites.Length == 0
            ? Demand.UnitsPerYear
            : Demand.Direct.Sum(one => one.UnitsPerYear) + Demand.Needs.Sum(one => one.UnitsPerYear);

    public bool IsSuperseded => Part.SupersededBy is not null;

    public int MinStock => IsSuperseded ? 0 : Part.MinStock ?? 0;

    /// <summary>0 for a part with no demand, which no target can ask to stock.</summary>
    public double FillRateTarget { get; }

    public IReadOnlyList<Quote> Quotes { get; }

    /// <summary>Null when too many repairs use the part to evaluate them jointly.</summary>
    public RepairDemand[]? Repairs { get; }

    public bool MayStockPrinted => Part.MayStockPrinted != false;

    /// <summary>The policies of a printed part.</summary>
    public PolicyRange PrintedRange => WithMinStock(PolicyRange.OneForOne(MayStockPrinted));

    /// <summary>The print bureaus that still take orders, at their price for one unit.</summary>
    public IEnumerable<Quote> Bureaus => Quotes.Where(quote => quote is { IsAm: true, IsBase: true, IsDiscontinued: false });

    public StockPosition Stock { get; }

    public bool StockOutlastsHorizon => !IsSuperseded && YearsToUse(Stock.Usable) >= HorizonYears;

    /// <summary>A new source starts when the stock has run down. Where it never would, it is shown as if it started now.</summary>
    public double DevelopmentYears => StockOutlastsHorizon || IsSuperseded ? HorizonYears : HorizonYears - YearsToUse(Stock.Usable);

    /// <summary>Without the reorder points that would let the position fall below <c>min_stock</c>, as far as there are others.</summary>
    public PolicyRange WithMinStock(PolicyRange range) =>
        range with
        {
            LowestPoint = Math.Clamp(MinStock - 1, range.LowestPoint, range.HighestPoint),
        };

    /// <summary>Infinite for a part with no demand.</summary>
    public double YearsToUse(double units) => units > 0 ? units / Demand.UnitsPerYear : 0;

    public double DevelopmentPerYear(double cost) => Part.IsAmQualified ? 0 : cost / DevelopmentYears;

    /// <summary>The part's own targets, with the prices and caps that its LRUs and its group set.</summary>
    public Goal GoalOf(ShadowPrices prices)
    {
        var (needPrices, caps) = (new double[Needs.Length], new double[Needs.Length]);
        for (var need = 0; need < needPrices.Length; need++)
        {
            (_, needPrices[need], caps[need]) = prices.Of(Needs[need]);
        }

        return new(
            FillRateTarget < 1 ? 1 - FillRateTarget : NearlyNever,
            Part.BackorderLimit is { } limit ? (limit > 0 ? limit : NearlyNever) : double.PositiveInfinity,
            needPrices,
            caps
        );
    }

    private static NeedStream[] NeedsOf(IReadOnlyList<PartUse> uses) =>
        uses.Count == 0
            ? []
            :
            [
                .. uses.GroupBy(use => use.Need)
                    .OrderBy(same => (same.Key.AllowanceYears, same.Key.Quantity))
                    .ThenBy(same => same.Key.Site, StringComparer.Ordinal)
                    .Select(same =>
                    {
                        var (requests, cost) = (
                            same.Sum(use => use.RequestsPerYear),
                            same.Sum(use => use.RequestsPerYear * use.LateCostPerYear)
                        );
                        return new NeedStream(same.Key, requests, requests > 0 ? cost / requests : 0);
                    }),
            ];
}
