using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using SparesGrains.Grains.Storage;

namespace SparesGrains.Cluster.Tests.Hosting;

internal static class Stores
{
    /// <summary>What the grains rely on: a writer that has not seen the record as it is gets refused, on a first write too.</summary>
    public static async Task AssertConditionalAsync(Hosted server)
    {
        Slot<string> Open() => server.Services.GetRequiredService<StateStore>().Slot<string>("test", "one");
        var (writer, stale) = (Open(), Open());
        await writer.WriteAsync("first");
        await Assert.ThrowsAsync<InconsistentStateException>(() => stale.WriteAsync("blind"));

        Assert.Equal("first", await stale.ReadAsync());
        await writer.WriteAsync("second");
        await Assert.ThrowsAsync<InconsistentStateException>(() => stale.WriteAsync("late"));
        await Assert.ThrowsAsync<InconsistentStateException>(stale.DeleteAsync);

        await writer.DeleteAsync();
        Assert.Null(await stale.ReadAsync());
        await writer.WriteAsync("again");
        Assert.Equal("again", await stale.ReadAsync());
    }
}
