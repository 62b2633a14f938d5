using System.Collections.Immutable;
using Orleans.Storage;
using SparesGrains.Grains.Storage;

namespace SparesGrains.Cluster.Tests.Harness;

internal enum Fault
{
    None,
    Throws,
    LandsThenThrows,
}

/// <summary>Grain storage in memory that fails on request. Its contents at any moment are what a crash would have left.</summary>
internal sealed class FaultyStore(ImmutableSortedDictionary<string, FaultyStore.Record>? records = null) : IGrainStorage
{
    private readonly Lock gate = new();

    public ImmutableSortedDictionary<string, Record> Records { get; private set; } =
        records ?? ImmutableSortedDictionary.Create<string, Record>(StringComparer.Ordinal);

    /// <summary>Asked before each write, with the record's key.</summary>
    public Func<string, Fault> OnWrite { get; set; } = _ => Fault.None;

    public Func<string, Fault> OnRead { get; set; } = _ => Fault.None;

    /// <summary>Each write first waits for this.</summary>
    public Func<string, Task> BeforeWrite { get; set; } = _ => Task.CompletedTask;

    public ImmutableSortedSet<string> KindsRead { get; private set; } = [];

    public int Faults { get; private set; }

    public void FailAtRandom(double share, int seed)
    {
        var random = new Random(seed);
        OnWrite = _ =>
            random.NextDouble() >= share ? Fault.None
            : random.Next(2) == 0 ? Fault.Throws
            : Fault.LandsThenThrows;
        OnRead = _ => random.NextDouble() >= share / 4 ? Fault.None : Fault.Throws;
    }

    public void Mend() => OnWrite = OnRead = _ => Fault.None;

    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        await Task.Yield();
        lock (gate)
        {
            ThrowIf(OnRead(grainId.ToString()) != Fault.None);
            KindsRead = KindsRead.Add(grainId.Type.ToString()!);
            var record = Records.GetValueOrDefault(grainId.ToString());
            (grainState.RecordExists, grainState.ETag, grainState.State) = (
                record is not null,
                record?.ETag,
                (T)(object)new StoredJson { Bytes = record?.Value ?? [] }
            );
        }
    }

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        PutAsync(grainId.ToString(), grainState, new(Guid.NewGuid().ToString(), ((StoredJson)(object)grainState.State!).Bytes));

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        PutAsync(grainId.ToString(), grainState, null);

    private async Task PutAsync<T>(string key, IGrainState<T> state, Record? record)
    {
        await BeforeWrite(key).ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.ContinueOnCapturedContext);
        lock (gate)
        {
            var fault = OnWrite(key);
            ThrowIf(fault == Fault.Throws);
            if (Records.GetValueOrDefault(key)?.ETag != state.ETag)
            {
                throw new InconsistentStateException($"{key} has changed.");
            }

            Records = record is null ? Records.Remove(key) : Records.SetItem(key, record);
            ThrowIf(fault == Fault.LandsThenThrows);
            state.ETag = record?.ETag;
        }
    }

    private void ThrowIf(bool fails)
    {
        if (fails)
        {
            Faults++;
            throw new IOException("An injected fault.");
        }
    }

    public sealed record Record(string ETag, byte[] Value)
    {
        public byte[] Json => Compression.Unpack("in a test", Value);
    }
}
