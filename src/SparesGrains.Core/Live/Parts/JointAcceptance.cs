using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Live.Parts;

/// <summary>
/// The plan may take stock from one part because it adds some to another, or put a part on a machine because others leave. This finds
/// the recommendations that must be accepted with one, so that no target is missed that today's practice meets, or missed by more.
/// </summary>
internal sealed class JointAcceptance(INodes nodes, CancellationToken cancellation)
{
    private readonly Dictionary<Address, Node?> known = [];

    /// <summary>The other parts, in the order of their skus. None where these are safe alone.</summary>
    public async Task<string[]> PartnersOfAsync(params IReadOnlyList<string> skus)
    {
        var (accepted, unexamined) = (skus.ToHashSet(Ids.Comparer), new Queue<string>(skus));
        while (unexamined.TryDequeue(out var next))
        {
            var part = (await ReadAsync([Address.Part(next)])).OfType<PartNode>().SingleOrDefault();
            foreach (var owner in part?.Recommendation is null ? [] : await ReadAsync([.. Burdened(part)]))
            {
                while ((owner is LruNode lru ? NextHelp(lru, accepted) : NextHelp((MachineNode)owner, accepted)) is { } partner)
                {
                    accepted.Add(partner);
                    unexamined.Enqueue(partner);
                }
            }
        }

        return [.. accepted.Except(skus, Ids.Comparer).Order(Ids.Comparer)];
    }

    /// <summary>The LRUs for which its plan is later than today, and the machine that it moves to.</summary>
    private static IEnumerable<Address> Burdened(PartNode part)
    {
        var lrus = part.Lrus.Where(link => link.Uses.Any(use => part.Service!.Of(use.Need).Late > part.ServiceToday?.Of(use.Need).Late));
        var machines = part.Machines.Where(link => link.Carries && part.LoadTodayOn(link) is null);
        return lrus.Select(link => Address.Lru(link.Lru)).Concat(machines.Select(link => Address.Machine(link.Machine.Id)));
    }

    /// <summary>The part whose plan would spare most late repairs. Null once the target is safe. Unstated parts count as planned.</summary>
    private static string? NextHelp(LruNode lru, HashSet<string> accepted)
    {
        var (model, members) = (lru.Model, lru.Members.ToDictionary(member => member.Sku, Ids.Comparer));
        PartService Today(string sku) => members[sku].Today ?? members[sku].Service;
        var late = model.Late(sku => accepted.Contains(sku) ? members[sku].Service : Today(sku));
        if (model.Allows(late) || Goal.Within(late, model.Late(Today)))
        {
            return null;
        }

        double Spared(PartNeeded line) =>
            line.Use.RequestsPerYear * (Today(line.Sku).Of(line.Use.Need).Late - members[line.Sku].Service.Of(line.Use.Need).Late);
        return model
            .Uses.Where(line => !accepted.Contains(line.Sku))
            .GroupBy(line => line.Sku, (sku, lines) => new { Sku = sku, Repairs = lines.Sum(Spared) }, Ids.Comparer)
            .Where(help => help.Repairs > 0)
            .MaxBy(help => help.Repairs)
            ?.Sku;
    }

    /// <summary>The largest part that the plan takes off the machine. Null once the work fits, or is no more than today's.</summary>
    private static string? NextHelp(MachineNode machine, HashSet<string> accepted)
    {
        static double Today(Applicant one) => one.LoadToday?.HoursPerYear ?? 0;
        static double Planned(Applicant one) => one.IsOn ? one.Bid!.Load.HoursPerYear : 0;
        var hours = machine.Applicants.Sum(one => accepted.Contains(one.Sku) ? Planned(one) : Today(one));
        return MachineModel.Fits(hours, Math.Max(MachineModel.Capacity(machine.Machine), machine.Applicants.Sum(Today)))
            ? null
            : machine.Applicants.Where(one => !one.IsOn && Today(one) > 0 && !accepted.Contains(one.Sku)).MaxBy(Today)?.Sku;
    }

    private async Task<Node[]> ReadAsync(Address[] addresses)
    {
        var unread = Array.FindAll(addresses, address => !known.ContainsKey(address));
        foreach (var (address, node) in unread.Zip(unread.Length == 0 ? [] : await nodes.ReadAsync(unread, cancellation)))
        {
            known[address] = node;
        }

        return [.. addresses.Select(address => known[address]).OfType<Node>()];
    }
}
