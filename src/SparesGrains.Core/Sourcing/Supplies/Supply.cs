using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Supplies;

/// <summary>One option from one source, at one price. It is small, and works out its figures only when asked.</summary>
internal abstract class Supply(PartFacts part, SupplyOption option, string source, FailureRate failure)
{
    /// <summary>The most units that a table of figures may span.</summary>
    public const int MostUnits = 5_000_000;

    public PartFacts Part => part;

    public SupplyOption Option => option;

    public string Source => source;

    public FailureRate Failure => failure;

    public double UnitsPerYear { get; } = part.Demand.UnitsPerYear * failure.Mean;

    public abstract PolicyRange Range { get; }

    /// <summary>No policy costs less a year.</summary>
    public abstract double FloorCost { get; }

    public abstract double LeastUnitCost { get; }

    /// <summary>The share of that floor which qualifying the printed version costs.</summary>
    public virtual double Development => 0;

    /// <summary>The own machine that it uses.</summary>
    public virtual Machine? Machine => null;

    public virtual MachineLoad? Load => null;

    /// <summary>The lead time, where it is fixed and the failure rate is known.</summary>
    public virtual double? FixedLeadYears => null;

    /// <summary>Whether its figures would not fit in memory.</summary>
    public bool IsTooLarge => (part.Demand.UnitsPerYear * failure.Highest * SpanYears) + part.Demand.Reach > MostUnits;

    /// <summary>The time over which demand adds up against the stock.</summary>
    protected abstract double SpanYears { get; }

    /// <summary>Every way to supply the part.</summary>
    /// <param name="avoidsAm">Whether to leave out AM where there is another way.</param>
    public static List<Supply> All(PartFacts part, bool avoidsAm)
    {
        var mayPrint = !avoidsAm || !part.Quotes.Any(quote => !quote.IsAm);
        if (part.Inputs.Site is { SuppliedBy: not null } site)
        {
            return [new FromDepot(part, site), .. mayPrint ? OwnMachine.For(part) : []];
        }

        // The models of a rush order and of a final order know nothing of the wait that they would give a site.
        var suppliesSites = part.Demand.OfSites.Length > 0;
        List<Supply> supplies = mayPrint
            ? [.. Conventional.For(part), .. Outsourced.For(part), .. suppliesSites ? [] : Rush.For(part), .. OwnMachine.For(part)]
            : [.. Conventional.For(part)];
        supplies.AddRange(suppliesSites ? [] : LastTimeBuy.For(part, [.. supplies.Where(supply => !supply.IsTooLarge)]));
        return supplies;
    }

    public virtual bool IsSameAs(Supply other) => this == other;

    /// <summary>What the prices charge for its machine hours.</summary>
    public double HourCost(ShadowPrices prices) =>
        Machine is { } machine && prices.Of(machine).HourPrice is > 0 and var price ? price * Load!.HoursPerYear : 0;

    /// <summary>Whether an order of this size is at this price.</summary>
    public virtual bool Covers(int quantity) => true;

    /// <summary>The least order that can be placed for so many units.</summary>
    public virtual int Orderable(int quantity) => quantity;

    /// <summary>The policies that agree with what is known of today's. None, if its orders are not at this price.</summary>
    public virtual PolicyRange Keeping(CurrentPolicy current) => Range.Keeping(current.ReorderPoint, null);

    /// <summary>The positions under an (s, S) policy with this S - s. Only a source that offers such a range has one.</summary>
    public virtual MinMaxCycle CycleOf(int span) => throw new InvalidOperationException($"{option} never orders up to a Max.");

    /// <summary>Whether the figures of such a policy are exact.</summary>
    public virtual bool IsExactUpToMax => false;

    /// <summary>Null when it cannot deliver at all on these prices.</summary>
    public abstract PolicyTable? Tabulate(ShadowPrices prices, Detail detail);
}
