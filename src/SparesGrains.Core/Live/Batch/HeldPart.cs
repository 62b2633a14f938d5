using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Batch;

/// <summary>What a part's LRUs need of its final plan.</summary>
/// <param name="OtherMachines">Those that its builds name, and that could not print it now.</param>
internal sealed record SettledPart(PartService Service, PartService? ServiceToday, string[] OtherMachines, string? Group);

/// <summary>What its machines and the job need of its node.</summary>
internal sealed record LinkedPart(KeyValuePair<string, Applicant>[] Applications, JobTotals Totals);

/// <summary>A part while a job has it. It answers the solver, takes its choice, and becomes a node.</summary>
internal sealed class HeldPart(PartRows rows)
{
    private (PartReport Report, ShadowPrices Prices)? settled;

    public PartModel Model { get; } = new(rows.Inputs);

    public SettledPart Settle(Choice? choice, ShadowPrices prices)
    {
        var report = PartReport.Of(Model, choice, prices, withOptions: false);
        settled = (report, prices);
        var others = rows
            .Inputs.Machines.Select(machine => machine.Id)
            .Except(prices.Machines.Select(access => access.Machine), Ids.Comparer);
        return new(report.Service, report.ServiceToday, [.. others], rows.Inputs.Group?.Id);
    }

    /// <param name="lrus">What each asks of it. Its own inputs say how they use it.</param>
    /// <param name="otherMachines">What those offer a newcomer. An event may open them to it.</param>
    /// <param name="shortageCost">Of its group.</param>
    public (PartNode Node, LinkedPart Linked) Link(
        IEnumerable<LruLink> lrus,
        IEnumerable<MachineAccess> otherMachines,
        double shortageCost,
        Cause cause
    )
    {
        var (inputs, (report, prices)) = (rows.Inputs, settled!.Value);
        var uses = inputs.Uses.ToLookup(use => use.Lru, Ids.Comparer);
        MachineLink LinkTo(Machine machine)
        {
            var access = prices.Machines.Concat(otherMachines).First(one => Ids.Same(one.Machine, machine.Id));
            return new(machine, Version: 0, access.Queue.SeenBy(rows.Sku), access.Carries, access.FreeHours)
            {
                QueueToday = access.QueueToday?.SeenBy(rows.Sku),
            };
        }

        var node = new PartNode
        {
            Cause = cause,
            Part = inputs.Part,
            Offers = inputs.Offers,
            Builds = inputs.Builds,
            Demand = rows.Demand,
            Fitted = inputs.Fitted.Streams,
            Pattern = inputs.Fitted.Pattern,
            LeadTimes = inputs.LeadTimes,
            Group = inputs.Group is { } group ? new(group, shortageCost) : null,
            Successor = rows.Successor,
            Predecessors = [.. inputs.Predecessors.Select(old => new PredecessorLink(old, Version: 0))],
            Outlook = rows.Outlook,
            Orders = inputs.Orders,
            Settings = inputs.Settings,
            ExchangeRates = inputs.ExchangeRates,
            Today = inputs.Today,
            Lrus = [.. lrus.Select(link => link with { Uses = [.. uses[link.Lru]] })],
            Machines = [.. inputs.Machines.Select(LinkTo)],
            Plan = report.Plan,
            Service = uses.Count > 0 ? report.Service : null,
            ServiceToday = report.ServiceToday,
            LoadToday = Model.Practice.Load,
        };
        node = node with { Bids = PartBids.Of(node, Model) };
        KeyValuePair<string, Applicant> ApplicationTo(MachineLink link) =>
            new(
                link.Machine.Id,
                new(rows.Sku, Version: 0, PartBids.For(node, link), link.Carries, Moved: 0) { LoadToday = node.LoadTodayOn(link) }
            );
        return (node, new([.. node.Machines.Select(ApplicationTo)], JobTotals.Of(node, rows.Present)));
    }
}
