using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;

namespace SparesGrains.Core.Sourcing;

/// <summary>What the rest of the fleet charges a part for lateness, and offers it on machines. Given these, the part decides alone.</summary>
/// <param name="Needs">A need that is not listed has no price and no cap.</param>
/// <param name="Machines">A machine that is not listed has only its background jobs.</param>
internal sealed record ShadowPrices(IReadOnlyList<LatenessPrice> Needs, IReadOnlyList<MachineAccess> Machines)
{
    public static ShadowPrices None { get; } = new([], []);

    public LatenessPrice Of(Need need)
    {
        for (var i = 0; i < Needs.Count; i++)
        {
            if (Needs[i].Need == need)
            {
                return Needs[i];
            }
        }

        return new(need, 0, 1);
    }

    public MachineAccess Of(Machine machine) =>
        Machines.FirstOrDefault(access => Ids.Same(access.Machine, machine.Id))
        ?? new(machine.Id, MachineQueue.For(machine, []), Carries: false, 0, MachineModel.Capacity(machine));

    /// <summary>For a part that decides with the rest of the plan held: only the caps and the free hours bind it, or else its group's price.</summary>
    public ShadowPrices WithoutPrices() =>
        this with
        {
            Needs = [.. Needs.Select(need => need.Need.IsOfGroup && need.Cap >= 1 ? need : need with { Price = 0 })],
            Machines = [.. Machines.Select(machine => machine with { HourPrice = 0 })],
        };

    /// <summary>A live group sets no caps. To compare like with like, other options must then serve it as well as the plan does.</summary>
    public ShadowPrices Holding(PartPlan plan) =>
        plan.Sites?.Aggregate(this, (prices, one) => prices.Holding(one.Plan, Need.OfGroupAt(one.Site)))
        ?? Holding(plan.Plan, Need.OfGroup);

    public ShadowPrices Holding(OptionPlan? plan, Need ofGroup) =>
        plan?.GroupFillRate is { } fillRate && Of(ofGroup).Cap >= 1
            ? this with
            {
                Needs = LatenessPrice.Combine([.. Needs, new(ofGroup, 0, 1 - fillRate)]),
            }
            : this;

    public ShadowPrices WithoutCaps() => this with { Needs = [.. Needs.Select(need => need with { Cap = 1 })] };

    /// <summary>For a part that may not move onto a machine by itself: one that does not print it has no room.</summary>
    public ShadowPrices AsAssigned() =>
        this with
        {
            Machines = [.. Machines.Select(machine => machine.Carries ? machine : machine.Closed())],
        };
}

/// <param name="Price">The yearly price of the chance that a repair with this need gets the part late.</param>
/// <param name="Cap">The highest such chance; 1 for any.</param>
internal readonly record struct LatenessPrice(Need Need, double Price, double Cap)
{
    /// <summary>Of several targets together: prices add up, and the lowest cap holds.</summary>
    public LatenessPrice And(LatenessPrice other) => new(Need, Price + other.Price, Math.Min(Cap, other.Cap));

    /// <summary>One for each need.</summary>
    public static LatenessPrice[] Combine(IEnumerable<LatenessPrice> prices) =>
        [
            .. prices
                .AggregateBy(price => price.Need, need => new LatenessPrice(need, 0, 1), (sum, price) => sum.And(price))
                .Select(pair => pair.Value),
        ];
}

/// <summary>What one machine offers one part.</summary>
/// <param name="Carries">Whether the queue holds this part's jobs already. If not, the part adds them.</param>
/// <param name="HourPrice">The price of one hour a year, on top of the machine's hourly rate.</param>
/// <param name="FreeHours">The yearly hours that the other parts leave.</param>
internal sealed record MachineAccess(string Machine, MachineQueue Queue, bool Carries, double HourPrice, double FreeHours)
{
    /// <summary>The queue under everyone's current practice. Null unless the part is printed here today.</summary>
    public MachineQueue? QueueToday { get; init; }

    /// <summary>A place in this very queue, at no charge.</summary>
    public static MachineAccess In(Machine machine, MachineQueue queue) => new(machine.Id, queue, Carries: true, 0, double.MaxValue);

    /// <summary>With no room, even for a part that takes no hours.</summary>
    public MachineAccess Closed() => this with { FreeHours = double.MinValue };
}
