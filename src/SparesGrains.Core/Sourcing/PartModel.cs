using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing.Networks;

namespace SparesGrains.Core.Sourcing;

/// <summary>
/// One part, which decides alone at the shadow prices that the fleet gives it. It is immutable, and keeps no tables. Each of its stock points is
/// a <see cref="StockPointModel"/>. A lone one is the whole part, and a <see cref="NetworkModel"/> joins several.
/// </summary>
internal abstract class PartModel
{
    public abstract string Sku { get; }

    /// <summary>A depot's has the demand of all its sites.</summary>
    public abstract IReadOnlyList<StockPointModel> StockPoints { get; }

    /// <summary>Those of its stock points in turn. Frontier points give their lateness in this order.</summary>
    public abstract Need[] Needs { get; }

    /// <summary>The work that it would give each machine that it may be put on.</summary>
    public abstract IEnumerable<MachineLoad> Loads { get; }

    /// <summary>Its jobs on the machines that print it today.</summary>
    public MachineLoad[] LoadsToday => [.. StockPoints.Select(point => point.Practice.Load).OfType<MachineLoad>()];

    public bool StatesPractice => StockPoints.Any(point => point.Practice.IsStated);

    /// <param name="avoidsAm">Whether to leave out AM where there is another way.</param>
    public static PartModel Of(PartInputs inputs, bool avoidsAm = false) =>
        inputs.Places is var places && places is [var only] ? new StockPointModel(only, avoidsAm) : new NetworkModel(places, avoidsAm);

    public abstract PartModel WithoutAm();

    /// <summary>The choice of the least priced cost within the targets and caps, or the nearest to them. Null with no source.</summary>
    public abstract RankedChoice? Pick(ShadowPrices prices);

    public Choice? Choose(ShadowPrices prices) => Pick(prices)?.Choice;

    /// <summary>This very choice, if it is open to the part. Its rank says whether it meets the targets and the caps.</summary>
    public abstract RankedChoice? RankOf(Choice? choice, ShadowPrices prices);

    /// <summary>The best choice that agrees with what the catalog says of current practice. Null where it says nothing that is on offer.</summary>
    public abstract Choice? ChooseAsToday(ShadowPrices prices);

    /// <summary>The best choice from the sources of another.</summary>
    public abstract Choice? ChooseFrom(Choice sources, ShadowPrices prices);

    /// <inheritdoc cref="EfficientFrontier.Of"/>
    public abstract FrontierPoint[] Frontier(ShadowPrices prices, params Choice?[] kept);

    /// <summary>A choice's cost and service. Null when it is no longer on offer.</summary>
    public abstract OptionPlan? Evaluate(Choice choice, ShadowPrices prices);

    /// <param name="withOptions">Whether to fill in <see cref="PartPlan.Options"/>, which is most of the work.</param>
    public abstract PartReport Report(Choice? choice, ShadowPrices prices, bool withOptions);

    public PartPlan Describe(Choice? choice, ShadowPrices prices, bool withOptions = true) => Report(choice, prices, withOptions).Plan;

    public PartService ServiceOf(FrontierPoint point) => point.ServiceOf(Sku, Needs);

    /// <summary>The work that a choice gives a machine.</summary>
    public MachineLoad? LoadOn(string machine, Choice? choice) =>
        choice?.IsPrintedOn(machine) == true
            ? StockPoints.SelectMany(point => point.Supplies).FirstOrDefault(supply => Ids.Same(supply.Machine?.Id, machine))?.Load
            : null;
}
