using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Printing;

namespace SparesGrains.Core.Fleet;

/// <summary>
/// Solves a connected fleet by Lagrangian relaxation. Parts list menus at the present prices; the prices of lateness and of
/// hours rise and fall until the budgets hold; and the picks are repaired and polished against the exact evaluation.
/// </summary>
/// <param name="report">Told the share of the work that is done.</param>
internal sealed class GroupSolver(Group group, Crew crew, Action<string, double>? report = null)
{
    private const int PricingRounds = 4;
    private readonly Auction auction = new();

    public void Solve()
    {
        GuessPrices();
        for (var round = 0; round < PricingRounds; round++)
        {
            report?.Invoke("Pricing lateness and machine hours", 0.12 * round);

            // By the third round the prices of lateness have settled, and only queues still move.
            Refresh(round < 2 ? group.Parts : Array.FindAll(group.Parts, part => part.IsPrintable));
            auction.Freedom = Freedom.Reserved;
            Ascend(3);
            Array.ForEach(group.Parts, auction.TakeCheapest);
            SeatParts();
            crew.Each(group.Machines, machine => machine.Requeue());
            if (round < PricingRounds - 1)
            {
                crew.Each(group.Machines, machine => machine.MeasureCongestion());
            }

            if (round == 0)
            {
                Rebudget();
            }
        }

        report?.Invoke("Meeting the targets", 0.5);
        Refresh(Array.FindAll(group.Parts, part => part.IsPrintable));
        Settle();
    }

    /// <summary>Goes on from a solution to that of the same fleet without AM, wherever there is another way.</summary>
    /// <returns>Whether that is another fleet.</returns>
    public bool SolveWithoutAm()
    {
        var printable = Array.FindAll(group.Parts, part => Array.Exists(part.Model.Supplies, supply => supply.Option.IsAm()) && part.Model.Facts.Quotes.Any(quote => !quote.IsAm));
        crew.Each(printable, part =>
        {
            part.Reserved = null;
            part.Refresh(new PartModel(part.Model.Inputs, avoidsAm: true));
        });
        Refresh([]);
        if (printable.Length > 0)
        {
            Settle();
        }

        return printable.Length > 0;
    }

    /// <summary>
    /// No plan costs less, at this plan's queues, if each target's sum of lateness may be what is allowed plus what this plan's
    /// overlaps let it count twice. It leaves the resources at the prices that show so.
    /// </summary>
    public double LowerBound()
    {
        var budgets = Array.ConvertAll(group.Resources, resource => resource.Budget);
        foreach (var resource in group.Resources)
        {
            resource.Budget = resource is TargetResource target ? target.Use + target.Slack
                : resource is MachineResource { Machine.Overflow: true } ? resource.Use
                : Math.Max(resource.Use, MachineModel.Capacity(((MachineResource)resource).Machine));
        }

        auction.Freedom = Freedom.All;
        Ascend(5);
        var cheapest = crew.Select(group.Parts, part => part.Model.Best(part.Terms())?.Standing.PricedCost
            ?? part.Claims.Sum(claim => claim.Resource.Price * claim.TotalWeight));
        var bound = cheapest.Sum() - group.Resources.Sum(resource => resource.Price * resource.Budget);
        foreach (var (resource, budget) in group.Resources.Zip(budgets))
        {
            resource.Budget = budget;
        }

        return Math.Clamp(bound, 0, group.Cost);
    }

    /// <summary>Lateness falls about exponentially with stock, which makes a target's price its parts' holding costs over its budget.</summary>
    private void GuessPrices()
    {
        static double Holding(PartModel part) => part.Supplies.FirstOrDefault(supply => supply.FloorCost > 0) is not { UnitsPerYear: > 0 } supply ? 0
            : part.Facts.HoldingRate * supply.FloorCost / supply.UnitsPerYear * part.Facts.Demand.MeanPlace;
        foreach (var target in group.Targets)
        {
            var holding = target.Claims.Sum(claim => Holding(claim.Part.Model) * Math.Min(1, claim.TotalWeight / Math.Max(1e-9, target.Allowed)) / claim.Part.Claims.Count);
            target.Reprice(0.5 * holding / Math.Max(target.Allowed, PartFacts.NearlyNever));
        }
    }

    /// <summary>From here on no work is added to a machine. Parts may still leave one, so it ends when none has.</summary>
    private void Settle()
    {
        auction.Freedom = Freedom.Seated;
        foreach (var machine in group.Machines)
        {
            machine.ChargesCongestion = false;
            machine.Reprice(0);
            machine.Budget = double.MaxValue;
        }

        Ascend(2);
        Array.ForEach(group.Parts, auction.TakeCheapest);
        Polish(atPrices: true);
        Rebudget();
        Ascend(1);
        Polish(atPrices: true);
        Polish(atPrices: false);
        Polish(atPrices: false);
        MeetTargets();
        while (crew.Select(group.Machines, machine => machine.Requeue() ? machine : null).OfType<MachineResource>().ToList() is { Count: > 0 } changed)
        {
            Refresh([.. changed.SelectMany(machine => machine.Claims, (_, claim) => claim.Part).Distinct()]);
            MeetTargets();
        }
    }

    /// <summary>Tightens the budgets of the targets that the exact evaluation finds missed, by more each time, until none is.</summary>
    private void MeetTargets()
    {
        for (var attempt = 0; attempt < 12; attempt++)
        {
            Evaluate();
            var missed = Array.FindAll(group.Targets, target => target.IsMissed);
            foreach (var target in missed)
            {
                target.Rebudget(margin: Math.Min(1, 5e-4 * Math.Pow(3, attempt)));
                auction.Improve(target, atPrices: false);
                if (target.Use > target.Budget)
                {
                    auction.Force(target);
                }
            }

            if (missed.Length == 0)
            {
                return;
            }
        }

        Evaluate();
    }

    private void Refresh(PartState[] parts)
    {
        crew.Each(parts, part => part.Refresh());
        var touched = parts.Length == 0 ? group.Resources : [.. parts.SelectMany(part => part.Claims, (_, claim) => claim.Resource).Distinct()];
        crew.Each(touched, resource =>
        {
            resource.Recount();
            if (resource is TargetResource target)
            {
                target.IsStale = true;
                target.Survey();
            }
        });
    }

    private void Ascend(int sweeps)
    {
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            crew.Cancellation.ThrowIfCancellationRequested();
            foreach (var resource in group.Resources)
            {
                auction.Reprice(resource);
            }
        }
    }

    /// <summary>Fits whole parts into the hours that each machine's price leaves room for.</summary>
    private void SeatParts()
    {
        var capacities = Array.ConvertAll(group.Machines, machine => machine.Budget);
        foreach (var machine in group.Machines)
        {
            // Where congestion sets the price, the hours wanted at that price are the budget.
            var wanted = auction.Reprice(machine);
            machine.Budget = machine.Toll!(machine.Budget) > machine.Price || machine.Machine.Overflow == true ? Math.Min(machine.Budget, wanted + 1e-6) : machine.Budget;
            auction.Force(machine);
        }

        // A part that left one machine may have overfilled another.
        auction.Freedom = Freedom.Seated;
        foreach (var (machine, capacity) in group.Machines.Zip(capacities))
        {
            machine.Budget = capacity;
            if (machine.Use > capacity)
            {
                auction.Force(machine);
            }
        }
    }

    private void Polish(bool atPrices)
    {
        crew.Cancellation.ThrowIfCancellationRequested();
        foreach (var target in group.Targets)
        {
            auction.Improve(target, atPrices);
        }

        // A part that no target claims has only its own cost to mind.
        foreach (var part in group.Parts.Where(part => part.Claims.TrueForAll(claim => claim.Resource is MachineResource)))
        {
            auction.TakeCheapest(part);
        }
    }

    private void Rebudget()
    {
        Evaluate();
        Array.ForEach(group.Targets, target => target.Rebudget());
    }

    private void Evaluate() => crew.Each(Array.FindAll(group.Targets, target => target.IsStale), target => target.Evaluate(group.ServiceOf));
}
