namespace SparesGrains.Core.Fleet;

/// <summary>Which of a part's items may be taken.</summary>
internal enum Freedom
{
    /// <summary>Any.</summary>
    All,

    /// <summary>Any that leaves a reserved part on its machine.</summary>
    Reserved,

    /// <summary>Any that puts no new work on a machine.</summary>
    Seated,
}

/// <summary>Lets the parts compete for one resource at a time, with the prices or the uses of all the others held.</summary>
internal sealed class Auction
{
    private readonly ChoiceKnapsack knapsack = new();
    private readonly List<Claim> bidders = [];
    private double[] costs = new double[64];

    /// <summary>How a change may bear on the other resources.</summary>
    private enum Harm
    {
        Ignored,
        WithinBudgets,
        None,
    }

    public Freedom Freedom { get; set; }

    /// <summary>One step of coordinate ascent on the Lagrangian dual. Returns the use at the new price.</summary>
    public double Reprice(Resource resource)
    {
        var held = Fill(resource, atPrices: true, Harm.Ignored);
        var (price, use) = knapsack.Price(resource.Budget - held, resource.Toll is { } toll ? hours => toll(held + hours) : null);
        resource.Reprice(price);
        return held + use;
    }

    /// <summary>Lets a part take what is cheapest at the present prices.</summary>
    public void TakeCheapest(PartState part)
    {
        var best = part.Pick;
        for (var i = 0; i < part.Menu.Length; i++)
        {
            best = IsOpen(part, i) && (part.Priced[i] < part.Priced[best] || !IsOpen(part, best)) ? i : best;
        }

        part.Take(best);
    }

    /// <summary>Brings the resource within its budget at least cost, if need be at the expense of others.</summary>
    public void Force(Resource resource) => TryTake(resource, atPrices: true, Harm.Ignored);

    /// <summary>Brings it within its budget, or makes it cheaper, and keeps the others within theirs.</summary>
    /// <param name="atPrices">Whether the other resources' prices count, or the parts' own costs alone.</param>
    public void Improve(Resource resource, bool atPrices)
    {
        if (!TryTake(resource, atPrices, Harm.WithinBudgets))
        {
            TryTake(resource, atPrices, Harm.None);
        }
    }

    /// <summary>Returns false when two picks, each harmless alone, were too much for another resource together.</summary>
    private bool TryTake(Resource resource, bool atPrices, Harm harm)
    {
        var picks = knapsack.Pick(resource.Budget - Fill(resource, atPrices, harm));
        var change = 0.0;
        for (var i = 0; i < picks.Length; i++)
        {
            change += Cost(bidders[i], picks[i], atPrices) - Cost(bidders[i], bidders[i].Part.Pick, atPrices);
        }

        if (change >= 0 && resource.Use <= resource.Budget)
        {
            return true;
        }

        var isWhole = true;
        for (var i = 0; i < picks.Length; i++)
        {
            var part = bidders[i].Part;
            if (picks[i] != part.Pick && harm != Harm.Ignored && part.Harms(picks[i], resource, atAll: false))
            {
                isWhole = false;
            }
            else
            {
                part.Take(picks[i]);
            }
        }

        return isWhole;
    }

    /// <summary>Returns the use of the parts that have no choice.</summary>
    private double Fill(Resource resource, bool atPrices, Harm harm)
    {
        knapsack.Clear();
        bidders.Clear();
        var held = 0.0;
        foreach (var claim in resource.Claims)
        {
            var (part, count) = (claim.Part, claim.Uses.Length);
            if (count < 2)
            {
                held += claim.Use;
                continue;
            }

            costs = costs.Length < count ? new double[count] : costs;
            var isAnyOpen = false;
            for (var i = 0; i < count; i++)
            {
                var isOpen = IsOpen(part, i) && (harm == Harm.Ignored || i == part.Pick || !part.Harms(i, resource, harm == Harm.None));
                costs[i] = isOpen ? Cost(claim, i, atPrices) : double.PositiveInfinity;
                isAnyOpen |= isOpen;
            }

            costs[part.Pick] = isAnyOpen ? costs[part.Pick] : Cost(claim, part.Pick, atPrices);
            knapsack.Add(costs.AsSpan(0, count), claim.Uses);
            bidders.Add(claim);
        }

        return held;
    }

    private static double Cost(Claim claim, int item, bool atPrices) =>
        atPrices ? claim.Part.Priced[item] - (claim.Resource.Price * claim.Uses[item]) : claim.Part.Menu[item].Cost;

    private bool IsOpen(PartState part, int item) => Freedom == Freedom.All || !part.IsPrintable || (part.Reserved is { } machine
        ? machine.Prints(part.Menu[item])
        : Freedom == Freedom.Reserved || part.Menu[item].Supply.Machine is null || part.Menu[item].Supply == part.Menu[part.Pick].Supply);
}
