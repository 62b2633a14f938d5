using Orleans.Concurrency;
using Orleans.Placement;
using SparesGrains.Contracts.Messages;

namespace SparesGrains.Grains;

[PreferLocalPlacement]
[GrainType("parcel")]
internal sealed class ParcelGrain : Grain, IParcelGrain
{
    private readonly Queue<byte[]> pieces = [];

    public Task Put(byte[] piece)
    {
        pieces.Enqueue(piece);
        return Task.CompletedTask;
    }

    public Task<Immutable<byte[]>> Take()
    {
        if (pieces.Count <= 1)
        {
            DeactivateOnIdle();
        }

        return Task.FromResult(
            pieces.TryDequeue(out var piece) ? piece.AsImmutable() : throw new OrleansException("A large message was lost on its way.")
        );
    }
}
