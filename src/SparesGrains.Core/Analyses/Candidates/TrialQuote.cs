using MathNet.Numerics.RootFinding;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Analyses.Candidates;

/// <summary>One way to supply a part, beside another.</summary>
/// <param name="Extra">What the first costs a year more, less what its better service is worth to the other parts of its LRUs and group.</param>
internal sealed record Comparison(CandidatePolicy Policy, double Extra)
{
    public OptionPlan Plan => Policy.Table.Describe(Policy.Policy);
}

/// <summary>A part that has a source, with a bureau's offer added at any price. Every source is at its best policy.</summary>
internal sealed class TrialQuote
{
    /// <summary>
    /// The most that better service to its LRUs is credited with, as a share of the part's yearly cost. A multiplier holds only at the
    /// margin, and an LRU's other parts shed stock in whole units. Without this limit some prices came out half too high.
    /// </summary>
    private const double MostCredit = 0.1;

    private const double Precision = 1e-8;

    /// <summary>The most that a catalog takes as a price.</summary>
    private const double HighestPrice = 1e12;

    private readonly PartInputs inputs;
    private readonly PrintAssumptions assumed;
    private readonly Dictionary<double, StockPointModel> quoted = [];
    private readonly Dictionary<double, Comparison?> compared = [];

    /// <summary>The part serves its LRUs as well as they count on. Its group has many parts, and charges it a price instead.</summary>
    private readonly ShadowPrices held;

    /// <summary>Its LRUs charge their multipliers too. Null where they charge nothing.</summary>
    private readonly ShadowPrices? priced;

    private readonly Optimum unquoted;

    public TrialQuote(StockPointModel part, ShadowPrices prices, PrintAssumptions assumed)
    {
        (inputs, this.assumed) = (part.Inputs, assumed);
        held = prices with
        {
            Needs = [.. prices.Needs.Select(need => need.Need == Need.OfGroup ? need with { Cap = 1 } : need with { Price = 0 })],
        };
        priced = prices.Needs.Any(need => need.Need != Need.OfGroup && need.Price > 0) ? prices.WithoutCaps() : null;
        HasFinalOrder = Array.Exists(part.Supplies, supply => supply.Option == SupplyOption.LastTimeBuy);
        unquoted = Best(part, printed: false)!;
    }

    /// <summary>A final order falls back on the bureau, so its cost moves with the price. No other source's does.</summary>
    public bool HasFinalOrder { get; }

    public bool RivalMissesOwnTarget(double price) => Rival(price).Held.Rank.MissesOwnTarget;

    /// <summary>The bureau against the plan without it. Null where a pin or the stock on hand rules it out.</summary>
    public Comparison? AsSource(double price) => HasFinalOrder ? Best(At(price), printed: true)?.Against(unquoted) : AgainstRival(price);

    /// <summary>A final order that the bureau takes over from, against the plan without it. Null where that is not the best rival.</summary>
    public Comparison? AsFallback(double price) =>
        Rival(price).Against(unquoted) is { Plan.FinalOrder.Fallback.Option: SupplyOption.AmOutsourced } final ? final : null;

    /// <summary>The price at which the bureau and its best rival cost the same. Null where it loses even for nothing, or always wins.</summary>
    /// <param name="start">A price near it.</param>
    public double? BreakEven(double start)
    {
        double Extra(double price) => AgainstRival(price)!.Extra;

        var (low, high) = (0.0, start > 0 ? start : 1);
        while (Extra(high) < 0 && high < HighestPrice)
        {
            (low, high) = (high, 2 * high);
        }

        if (Extra(low) >= 0 || Extra(high) < 0)
        {
            return null;
        }

        // The root finder has one tolerance for its argument and its value, so both are made shares. It fails only at a jump in the cost.
        var span = Extra(high) - Extra(low);
        return Brent.TryFindRoot(share => Extra(share * high) / span, low / high, 1, Precision, 100, out var root)
            ? high * root
            : Boundary.Along(price => Extra(price) < 0, low, [high])!.Value.Inside;
    }

    private Comparison? AgainstRival(double price) =>
        compared.TryGetValue(price, out var known) ? known : compared[price] = Best(At(price), printed: true)?.Against(Rival(price));

    private Optimum Rival(double price) => HasFinalOrder ? Best(At(price), printed: false) ?? unquoted : unquoted;

    private StockPointModel At(double price) =>
        quoted.TryGetValue(price, out var known)
            ? known
            : quoted[price] = new(inputs with { Offers = [.. inputs.Offers, assumed.OfferAt(inputs.Part.Sku, price)] });

    private Optimum? Best(StockPointModel part, bool printed)
    {
        var sources = part.Open(held).FindAll(source => source.Supply.Machine is null && source.Supply.Option.IsAm() == printed);
        return part.Best(sources, held, Detail.Part) is { } best
            ? new(best, priced is null ? null : part.Best(sources, priced, Detail.Search))
            : null;
    }

    /// <summary>The best of some sources under each of the two sets of prices.</summary>
    private sealed record Optimum(CandidatePolicy Held, CandidatePolicy? Priced)
    {
        public Comparison Against(Optimum other)
        {
            var extra = Held.Rank.PricedCost - other.Held.Rank.PricedCost;
            var credit = extra - (Priced?.Rank.PricedCost - other.Priced?.Rank.PricedCost) ?? 0;
            return new(Held, extra - Math.Clamp(credit, 0, MostCredit * other.Held.Table.Cost(other.Held.Policy).Total));
        }
    }
}
