using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Printing;

namespace SparesGrains.Grains.Flow;

[GrainType("part")]
internal sealed class PartGrain(NodeServices services) : NodeGrain(NodeKind.Part, services), IPartGrain
{
    public Task<PartView?> Read() =>
        ReadAsync(
            (PartNode part) =>
                new PartView(part.Inputs, part.PlanWithOptions(), part.Recommendation, part.History)
                {
                    Prices = part.Prices.Holding(part.Plan),
                    Demand = part.Demand,
                    SiteHistory = part.AtSites.History,
                    Outlook = part.Outlook,
                    Held = [.. WorkMarks.Forgetting(part).Held.Select(held => held.Event)],
                }
        );
}

[GrainType("lru")]
internal sealed class LruGrain(NodeServices services) : NodeGrain(NodeKind.Lru, services), ILruGrain
{
    public Task<LruView?> Read() =>
        ReadAsync((LruNode lru) => new LruView(lru.Lru, lru.Repairs, lru.Plan, lru.History) { Lines = lru.Model.Lines });
}

[GrainType("machine")]
internal sealed class MachineGrain(NodeServices services) : NodeGrain(NodeKind.Machine, services), IMachineGrain
{
    public Task<MachineView?> Read() =>
        ReadAsync(
            (MachineNode machine) =>
                new MachineView(machine.Machine, machine.Describe(), [.. machine.Applicants.Select(one => one.Sku)], machine.History)
                {
                    WaitCurve =
                    [
                        .. MachineModel
                            .WaitCurve(machine.Queue)
                            .Select(point => new Contracts.Views.WaitAtLoad(point.Load, point.MeanWaitHours)),
                    ],
                }
        );
}

[GrainType("group")]
internal sealed class GroupGrain(NodeServices services) : NodeGrain(NodeKind.Group, services);
