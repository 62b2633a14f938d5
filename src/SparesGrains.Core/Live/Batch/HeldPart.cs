using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Groups;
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
internal sealed record SettledPart(PartService Service, PartService? ServiceToday, string[] OtherMachines, string[] Groups);

/// <summary>What its machines and the job need of its node.</summary>
internal sealed record LinkedPart(KeyValuePair<string, Applicant>[] Applications, JobTotals Totals);

/// <summary>A part while a job has it. It answers the solver, takes its choice, and becomes a node.</summary>
internal sealed class HeldPart(PartRows rows)
{
    private (PartReport Report, ShadowPrices Prices)? settled;

    public PartModel Model { get; } = PartModel.Of(rows.Inputs);

    /// <summary>Its own, and then its stock points'.</summary>
    private IEnumerable<ServiceGroup> Groups =>
        Model.StockPoints.Select(point => point.Inputs.Group).Prepend(rows.Inputs.Group).OfType<ServiceGroup>().Distinct();

    public SettledPart Settle(Choice? choice, ShadowPrices prices)
    {
        var report = Model.Report(choice, prices, withOptions: false);
        settled = (report, prices);
        var others = rows
            .Inputs.Machines.Select(machine => machine.Id)
            .Except(prices.Machines.Select(access => access.Machine), Ids.Comparer);
        return new(report.Service, report.ServiceToday, [.. others], [.. Groups.Select(group => group.Id)]);
    }

    /// <param name="lrus">What each asks of it. Its own inputs say how they use it.</param>
    /// <param name="otherMachines">What those offer a newcomer. An event may open them to it.</param>
    /// <param name="shortageCosts">Of its groups, in the order in which it named them.</param>
    public (PartNode Node, LinkedPart Linked) Link(
        IEnumerable<LruLink> lrus,
        IEnumerable<MachineAccess> otherMachines,
        double[] shortageCosts,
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

        GroupLink[] groups = [.. Groups.Zip(shortageCosts, (group, cost) => new GroupLink(group, cost))];
        var siteGroups = Array.FindAll(groups, link => link.Group != inputs.Group);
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
            Group = Array.Find(groups, link => link.Group == inputs.Group),
            AtSites =
                inputs.StockPoints.Count + rows.SiteHistory.Count + inputs.SiteFits.Count + siteGroups.Length == 0
                    ? PartSites.None
                    : new(inputs.StockPoints, rows.SiteHistory, inputs.SiteFits, siteGroups),
            Sites = inputs.Sites,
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
            LoadsToday = Model.LoadsToday,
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
