using System.Text.Json;
using Orleans.Storage;
using SparesGrains.Contracts;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Cluster.Tests.Storage;

public sealed class NodeRecordTests
{
    private static readonly Node[] Nodes = Solve(
        SyntheticFleet.Generate(100, seed: 1) with
        {
            ExchangeRates = [new() { Currency = "XAB", Rate = 2 }],
        }
    );
    private static readonly LruNode Lru = Nodes.OfType<LruNode>().MaxBy(lru => lru.Members.Count)!;

    private readonly FaultyStore storage = new();

    [Fact]
    public async Task A_change_writes_only_the_links_that_differ_from_the_base_and_reads_back_whole()
    {
        var (record, random) = (await OpenAsync(), new Random(1));
        await record.WriteAsync(Lru);
        var whole = storage.Records.Values.Max(one => one.Json.Length);

        for (var step = 0; step < 60; step++)
        {
            // A restart in between must carry on from the same base.
            record = step % 7 == 0 ? await OpenAsync() : record;
            var next = Changed((LruNode)record.Node!, random.Next(Lru.Members.Count));
            await record.WriteAsync(next);

            Assert.Equal(JsonOf(next), JsonOf((await OpenAsync()).Node!));
            Assert.Equal(2, storage.Records.Count);
            Assert.InRange(storage.Records["lru/L"].Json.Length, 0, whole / (step == 0 ? 8 : 2));
        }

        await record.WriteAsync(null);
        Assert.Empty(storage.Records);
    }

    [Fact]
    public async Task A_stale_activation_cannot_take_the_base_from_under_the_record()
    {
        await (await OpenAsync()).WriteAsync(Lru);
        var (stale, current) = (await OpenAsync(), await OpenAsync());
        var next = Changed((LruNode)current.Node!, 0);
        await current.WriteAsync(next);

        await Assert.ThrowsAsync<InconsistentStateException>(() => stale.WriteAsync(Lru with { Version = 9, Repairs = [] }));

        Assert.Equal(JsonOf(next), JsonOf((await OpenAsync()).Node!));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_crash_while_the_base_is_replaced_leaves_the_old_node_or_the_new(int failingWrite)
    {
        var (record, next, writes) = (await OpenAsync(), Lru with { Version = 9, Repairs = [.. Lru.Repairs] }, 0);
        await record.WriteAsync(Lru);
        storage.OnWrite = _ => ++writes == failingWrite ? Fault.Throws : Fault.None;

        await Assert.ThrowsAsync<OrleansException>(() => record.WriteAsync(next));

        Assert.Equal(JsonOf(failingWrite == 3 ? next : Lru), JsonOf((await OpenAsync()).Node!));
    }

    [Fact]
    public async Task The_exchange_rates_are_stored_once_for_all_parts()
    {
        var parts = Nodes.OfType<PartNode>().Take(3).ToList();
        foreach (var part in parts)
        {
            await (await OpenAsync("part", part.Address.Key)).WriteAsync(part);
        }

        Assert.Single(storage.Records.Values, record => record.Json.AsSpan().IndexOf("XAB"u8) >= 0);
        Assert.Equal(parts[2].ExchangeRates, ((PartNode)(await OpenAsync("part", parts[2].Address.Key)).Node!).ExchangeRates);
    }

    [Fact]
    public async Task A_long_record_is_compressed_and_a_damaged_one_is_refused_by_name()
    {
        await (await OpenAsync()).WriteAsync(Lru);
        var longest = storage.Records.Values.MaxBy(record => record.Value.Length)!;

        Assert.InRange(longest.Value.Length, 0, longest.Json.Length / 4);
        Assert.Equal(StateStore.Format, StateStore.FormatOf("base", longest.Value));
        Assert.Contains("base/L", Assert.Throws<InvalidDataException>(() => Compression.Unpack("base/L", longest.Value[..^10])).Message);
    }

    private static Node[] Solve(Catalog catalog) =>
        FleetJob.SolveHere(
            catalog,
            PresentPlan.None,
            new(2026, 1, 1),
            new(CauseKind.Import, "job", null, default, null, "Imported"),
            new(1, default)
        );

    private static LruNode Changed(LruNode lru, int place) =>
        lru with
        {
            Version = lru.Version + 1,
            Members = [.. lru.Members.Select((member, index) => index == place ? member with { Version = lru.Version + 1 } : member)],
        };

    private static string JsonOf(Node node) => JsonSerializer.Serialize(NodeMapper.ToStored(node), SparesSerialization.Json);

    private async Task<NodeRecord> OpenAsync(string kind = "lru", string key = "L")
    {
        var store = States.On(storage);
        var record = new NodeRecord(store, new(store), kind, key);
        await record.ReadAsync();
        return record;
    }
}
