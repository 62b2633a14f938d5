using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>A choice with its yearly cost, before any shadow price. It is plain data.</summary>
/// <param name="StockCost">The share of the cost that depends on the policy.</param>
/// <param name="Late">For each of the part's needs, the chance of being late.</param>
internal readonly record struct FrontierPoint(
    SupplyOutline Supply,
    Policy Policy,
    Method Method,
    bool MissesOwnTarget,
    double Cost,
    double StockCost,
    double[] Late
)
{
    public SupplyOption Option => Supply.Option;

    public string Source => Supply.Source;

    /// <summary>Of a part with several stock points. The supply and the policy are then those of the first.</summary>
    public Choice? AtSites { get; init; }

    public Choice Choice => AtSites ?? new(Option, Source, Policy.ReorderPoint, Policy.Quantity) { OrdersUpToMax = Policy.UpToMax };

    public static FrontierPoint Of(SupplyOutline supply, PolicyTable table, Policy policy)
    {
        double[] late = table.Positions.Needs == 0 ? [] : new double[table.Positions.Needs];
        for (var need = 0; need < late.Length; need++)
        {
            late[need] = table.Late(need, policy);
        }

        var cost = table.Cost(policy);
        return new(supply, policy, table.MethodOf(policy), Obstacles.MissesOwnTarget(table, policy), cost.Total, cost.Stocking, late);
    }

    /// <summary>Its service, as far as on-time rates need it.</summary>
    /// <param name="needs">The part's.</param>
    public PartService ServiceOf(string sku, Need[] needs)
    {
        var services = new NeedService[needs.Count(need => !need.IsOfGroup)];
        for (var (need, next) = (0, 0); need < needs.Length; need++)
        {
            if (!needs[need].IsOfGroup)
            {
                services[next++] = new(needs[need], Late[need], 1, 0, 0);
            }
        }

        return Supply.ServiceOf(sku, Policy, Method, services);
    }

    public bool HasSourceOf(Choice? choice) => AtSites?.SameSource(choice) ?? (Option == choice?.Option && Ids.Same(Source, choice.Source));

    public bool Is(Choice? choice) =>
        choice is not null && Policy == StockPointModel.PolicyOf(choice) && (AtSites?.Equals(choice) ?? HasSourceOf(choice));

    public bool IsPrintedOn(string machine) => AtSites?.IsPrintedOn(machine) ?? (Option.UsesMachine() && Ids.Same(Source, machine));

    /// <summary>Whether it is at least as good in cost, in every lateness and in machine hours.</summary>
    public bool Dominates(in FrontierPoint other) =>
        Cost <= other.Cost
        && IsAsPunctual(Late, other.Late)
        && (AtSites?.Machines.All(other.IsPrintedOn) ?? (!Option.UsesMachine() || other.IsPrintedOn(Source)));

    public static bool IsAsPunctual(double[] late, double[] other)
    {
        for (var need = 0; need < late.Length; need++)
        {
            if (late[need] > other[need])
            {
                return false;
            }
        }

        return true;
    }
}
