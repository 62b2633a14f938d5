using System.Text.Json.Serialization;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Optimisation.Bounds;
using SparesGrains.Core.Optimisation.Capacity;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Batch;

/// <summary>A step of a job, for the share that holds this node. It is plain data, as is its answer.</summary>
[JsonDerivedType(typeof(HoldPart), "hold")]
[JsonDerivedType(typeof(AskPart<Choice?>), "practice")]
[JsonDerivedType(typeof(AskPart<FrontierPoint[]>), "frontier")]
[JsonDerivedType(typeof(AskPart<CapacityBid?[]>), "bids")]
[JsonDerivedType(typeof(AskPart<CostFloors>), "floors")]
[JsonDerivedType(typeof(AskPart<MachineFloor?>), "machine_floor")]
[JsonDerivedType(typeof(SettlePart), "settle")]
[JsonDerivedType(typeof(LinkPart), "link")]
[JsonDerivedType(typeof(KeepNode), "keep")]
[JsonDerivedType(typeof(SolveBlock), "block")]
internal abstract record ShareTask(Address Of);

internal abstract record ShareTask<TAnswer>(Address Of) : ShareTask(Of)
{
    public abstract TAnswer AnswerOf(JobShare share);
}

internal sealed record HoldPart(PartRows Rows) : ShareTask<PartOutline>(Address.Part(Rows.Sku))
{
    public override PartOutline AnswerOf(JobShare share) => PartOutline.Of((share.Parts[Of.Key] = new(Rows)).Model);
}

internal sealed record AskPart<TAnswer>(PartQuestion Question) : ShareTask<TAnswer>(Address.Part(Question.Sku))
{
    public override TAnswer AnswerOf(JobShare share) => (TAnswer)Question.PutTo(share.Parts[Of.Key].Model)!;
}

/// <inheritdoc cref="HeldPart.Settle"/>
internal sealed record SettlePart(Address Of, Choice? Choice, ShadowPrices Prices) : ShareTask<SettledPart>(Of)
{
    public override SettledPart AnswerOf(JobShare share) => share.Parts[Of.Key].Settle(Choice, Prices);
}

/// <inheritdoc cref="HeldPart.Link"/>
internal sealed record LinkPart(Address Of, LruLink[] Lrus, MachineAccess[] OtherMachines, double[] ShortageCosts)
    : ShareTask<LinkedPart>(Of)
{
    public override LinkedPart AnswerOf(JobShare share)
    {
        share.Parts.TryRemove(Of.Key, out var part);
        (share.Nodes[Of], var linked) = part!.Link(Lrus, OtherMachines, ShortageCosts, share.Cause);
        return linked;
    }
}

/// <summary>An LRU, a machine or a group, to wait beside the parts until the job applies them all.</summary>
internal sealed record KeepNode(Node Node) : ShareTask<bool>(Node.Address)
{
    public override bool AnswerOf(JobShare share) => share.Nodes.TryAdd(Of, Node);
}

/// <summary>A small block, which one share solves by itself. All its nodes stay there.</summary>
internal sealed record SolveBlock(Address Of, BlockRows Rows) : ShareTask<JobTotals>(Of)
{
    public override JobTotals AnswerOf(JobShare share)
    {
        var parts = Rows.Parts.Select(part => new HeldPart(part)).ToArray();
        if (Rows.IsOnePart)
        {
            parts[0].Settle(parts[0].Model.Choose(ShadowPrices.None), ShadowPrices.None);
            (share.Nodes[Of], var linked) = parts[0].Link([], [], [0], share.Cause);
            return linked.Totals;
        }

        Array.ForEach(parts, part => share.Parts[Ids.Key(part.Model.Sku)] = part);
        var (fleet, runner) = (Rows.ForSolver(), share.Runner.Alone);
        var solved = new BlockOptimiser(fleet, runner, report: null).Solve(Array.ConvertAll(parts, part => part.Model));
        return new BlockNodes(fleet, Rows.Lrus, share, share.Cause, runner).Make(solved);
    }
}
