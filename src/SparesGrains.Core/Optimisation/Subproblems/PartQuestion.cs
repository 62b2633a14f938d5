using System.Text.Json.Serialization;
using SparesGrains.Core.Optimisation.Bounds;
using SparesGrains.Core.Optimisation.Capacity;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Subproblems;

/// <summary>What the solver and the bound ask of a part. Prices go in and plain data comes out, so the part can be in another process.</summary>
[JsonDerivedType(typeof(PracticeQuestion), "practice")]
[JsonDerivedType(typeof(FrontierQuestion), "frontier")]
[JsonDerivedType(typeof(BidsQuestion), "bids")]
[JsonDerivedType(typeof(FloorsQuestion), "floors")]
[JsonDerivedType(typeof(MachineFloorQuestion), "machine_floor")]
internal abstract record PartQuestion(string Sku)
{
    /// <summary>Whether it is to answer as if it had no printed source.</summary>
    public bool AvoidsAm { get; init; }

    public object? PutTo(PartModel part) => Answer(AvoidsAm ? part.WithoutAm() : part);

    protected abstract object? Answer(PartModel part);
}

/// <summary>Ties a kind of question to the type of its answer.</summary>
internal abstract record PartQuestion<TAnswer>(string Sku) : PartQuestion(Sku)
{
    protected sealed override object? Answer(PartModel part) => AnswerOf(part);

    protected abstract TAnswer AnswerOf(PartModel part);
}

/// <inheritdoc cref="PartModel.ChooseAsToday"/>
internal sealed record PracticeQuestion(string Sku, ShadowPrices Prices) : PartQuestion<Choice?>(Sku)
{
    protected override Choice? AnswerOf(PartModel part) => part.ChooseAsToday(Prices);
}

/// <inheritdoc cref="EfficientFrontier.Of"/>
internal sealed record FrontierQuestion(string Sku, ShadowPrices Prices, Choice?[] Kept) : PartQuestion<FrontierPoint[]>(Sku)
{
    protected override FrontierPoint[] AnswerOf(PartModel part) => part.Frontier(Prices, Kept);
}

/// <inheritdoc cref="CapacityBidding.Bids"/>
internal sealed record BidsQuestion(string Sku, ShadowPrices Prices, ProbeQueues[] Machines) : PartQuestion<CapacityBid?[]>(Sku)
{
    protected override CapacityBid?[] AnswerOf(PartModel part) => CapacityBidding.Bids(part, Prices, Machines);
}

/// <inheritdoc cref="CostFloors.Of"/>
internal sealed record FloorsQuestion(string Sku, ShadowPrices Prices) : PartQuestion<CostFloors>(Sku)
{
    protected override CostFloors AnswerOf(PartModel part) => CostFloors.Of(part, Prices);
}

/// <inheritdoc cref="CostFloors.On"/>
internal sealed record MachineFloorQuestion(string Sku, ShadowPrices Prices) : PartQuestion<MachineFloor?>(Sku)
{
    protected override MachineFloor? AnswerOf(PartModel part) => CostFloors.On((StockPointModel)part, Prices);
}
