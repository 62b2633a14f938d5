using Orleans.Concurrency;

namespace SparesGrains.Contracts.Messages;

/// <summary>Holds the pieces of one large message, in memory, until its receiver has taken them.</summary>
[Alias("parcel")]
internal interface IParcelGrain : IGrainWithGuidKey
{
    Task Put([Immutable] byte[] piece);

    /// <summary>The pieces come in the order in which they were put.</summary>
    Task<Immutable<byte[]>> Take();
}

/// <summary>A serialised value: its first piece, and where the others wait.</summary>
[GenerateSerializer, Immutable, Alias("parcel-head")]
internal sealed record Parcel(byte[] First, Guid Rest, int Length);
