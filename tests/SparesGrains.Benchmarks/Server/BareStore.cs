using System.Diagnostics;
using SparesGrains.Grains.Storage;
using SparesGrains.Hosting.Embedded;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Server;

internal static class BareStore
{
    /// <summary>Durable writes of 2 KB a second, from 256 writers at once, with nothing else to do.</summary>
    public static async Task<double> WritesPerSecondAsync()
    {
        const int Writers = 256,
            Rounds = 200;
        using var folder = new TempFolder();
        using var store = SqliteStore.Open(folder.Path);
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(
            Enumerable
                .Range(0, Writers)
                .Select(async writer =>
                {
                    var state = new GrainState<StoredJson>();
                    for (var round = 0; round < Rounds; round++)
                    {
                        // SQLite skips the pages that an update leaves as they were.
                        state.State = new() { Bytes = new byte[2048] };
                        Random.Shared.NextBytes(state.State.Bytes);
                        await store.WriteStateAsync("state", GrainId.Create("bare", $"{writer}"), state);
                    }
                })
        );
        return Writers * Rounds / clock.Elapsed.TotalSeconds;
    }
}
