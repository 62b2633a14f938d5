using SparesGrains.Core.Parts;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;

namespace SparesGrains.Core.Fleet;

/// <summary>A part while its group is being solved: its menu, what each item costs at the present prices, and its pick.</summary>
internal sealed class PartState(PartModel model)
{
    private PartService? service;

    public PartModel Model { get; private set; } = model;

    public List<Claim> Claims { get; } = [];

    /// <summary>Empty when it has no source.</summary>
    public MenuItem[] Menu { get; private set; } = [];

    public double[] Priced { get; private set; } = [];

    public int Pick { get; private set; }

    public MenuItem? Picked => Menu.Length > 0 ? Menu[Pick] : null;

    /// <summary>The machine that keeps hours for it, because nothing else meets its targets or its pin.</summary>
    public MachineResource? Reserved { get; set; }

    /// <summary>Whether it needs a machine, and none has room.</summary>
    public bool IsTurnedAway { get; set; }

    /// <summary>Claims on machines come first.</summary>
    public bool IsPrintable => Claims is [{ Resource: MachineResource }, ..];

    public PartService Service => service ??= Picked is { } item ? Model.ServiceOf(item) : Model.Unsupplied();

    /// <summary>The present prices and queues, with each machine's whole capacity open to it.</summary>
    public PartTerms Terms()
    {
        var (needs, machines) = (Array.ConvertAll(Model.Needs, need => new NeedTerms(need.Need, 0, 1)), new List<MachineTerms>());
        foreach (var claim in Claims)
        {
            foreach (var (need, weight) in claim.Weights)
            {
                needs[need] = needs[need] with { Price = needs[need].Price + (weight * claim.Resource.Price) };
            }

            if (claim.Resource is MachineResource { Machine: var machine, Queue: var queue, Price: var price })
            {
                machines.Add(new(machine.Id, queue, Carries: true, price, IsTurnedAway ? -1 : MachineModel.Capacity(machine)));
            }
        }

        return new(needs, machines);
    }

    /// <summary>The terms with the rest of the plan held: each need may worsen by its targets' slack, and machines have their spare hours.</summary>
    public PartTerms HeldTerms()
    {
        var (needs, machines) = (Terms().Needs.ToArray(), new List<MachineTerms>());
        foreach (var claim in Claims)
        {
            if (claim.Resource is TargetResource target)
            {
                var room = target.Slack / claim.TotalWeight;
                foreach (var (need, _) in claim.Weights)
                {
                    needs[need] = needs[need] with { Cap = Math.Min(needs[need].Cap, (Picked?.Late[need] ?? 1) + room) };
                }
            }
            else if (claim.Resource is MachineResource { Machine: var machine } resource)
            {
                machines.Add(new(machine.Id, resource.Queue, resource.Prints(Picked), resource.Price, MachineModel.Capacity(machine) - resource.Use + claim.Use));
            }
        }

        return new(needs, machines);
    }

    /// <summary>Lists its menu anew at the present prices and queues. It keeps its pick, or at least its source, where it can.</summary>
    public void Refresh(PartModel? replacement = null)
    {
        var before = Picked?.Choice;
        Model = replacement ?? Model;
        Offer([.. Model.Menu(Terms(), before)], before);
    }

    /// <summary>Takes a menu, and picks the choice on it. The resources must then count their use again.</summary>
    public void Offer(MenuItem[] menu, Choice? choice)
    {
        (Menu, Priced, service) = (menu, Array.ConvertAll(menu, item => item.Cost), null);
        foreach (var claim in Claims)
        {
            claim.Uses = new double[menu.Length];
            for (var i = 0; i < menu.Length; i++)
            {
                claim.Uses[i] = claim.Resource.UseOf(claim, menu[i]);
                Priced[i] += claim.Resource.Price * claim.Uses[i];
            }
        }

        int Distance(MenuItem item) => choice is null || item.Supply.Option != choice.Option || item.Supply.Source != choice.Source
            ? (item.Supply.Machine is null ? 2 : 3)
            : item.Policy == PartModel.PolicyOf(choice) ? 0 : 1;
        Pick = 0;
        for (var i = 1; i < menu.Length; i++)
        {
            Pick = (Distance(menu[i]), Priced[i]).CompareTo((Distance(menu[Pick]), Priced[Pick])) < 0 ? i : Pick;
        }
    }

    public void Take(int item)
    {
        if (item == Pick)
        {
            return;
        }

        foreach (var claim in Claims)
        {
            claim.Resource.Use += claim.Uses[item] - claim.Uses[Pick];
            (claim.Resource as TargetResource)?.IsStale = true;
        }

        (Pick, service) = (item, null);
    }

    /// <summary>Whether the item would take another resource over its budget, or further over it.</summary>
    /// <param name="atAll">Whether any more use of one counts.</param>
    public bool Harms(int item, Resource except, bool atAll)
    {
        if (Menu[item].Supply.Machine is null && Menu[item].IsAsPunctualAs(Menu[Pick]))
        {
            return false;
        }

        foreach (var claim in Claims)
        {
            if (claim.Resource != except && claim.Uses[item] - claim.Uses[Pick] is > 0 and var more && (atAll || claim.Resource.Use + more > claim.Resource.Budget))
            {
                return true;
            }
        }

        return false;
    }
}
