using System.Text.Json;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Replans;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Tests.Live;

/// <summary>The live fleet's nodes, driven in memory one at a time, so that every run is the same.</summary>
internal sealed class MemoryFleet : INodes
{
    private static readonly DateTimeOffset Now = new(Plans.Today, new(12, 0), TimeSpan.Zero);

    private readonly Dictionary<Address, Node> nodes = [];
    private readonly RandomSource random = new(1);
    private Catalog common = new();
    private int epoch;
    private int events;

    public MemoryFleet(Catalog catalog) => Solve(catalog, CauseKind.Import);

    /// <summary>Deliveries to nodes since the last job.</summary>
    public int Messages { get; private set; }

    /// <summary>Calls of the solver since the last job.</summary>
    public int Replans { get; private set; }

    /// <summary>The latest wave that any delivery has been in.</summary>
    public int LastWave { get; private set; }

    public IEnumerable<PartNode> Parts => nodes.Values.OfType<PartNode>();

    public Catalog Catalog => Snapshot.Catalog();

    public FleetPlan Plan =>
        new()
        {
            Parts = [.. Parts.Select(part => part.Plan)],
            Lrus = [.. nodes.Values.OfType<LruNode>().Select(lru => lru.Plan)],
            Machines = [.. nodes.Values.OfType<MachineNode>().Select(machine => machine.Describe())],
            Groups = [.. Groups.Select(group => group.Plan)],
        };

    private FleetInputs Snapshot => FleetInputs.Of(common, nodes.Values);

    private GroupStanding[] Groups =>
        GroupStanding.Of(
            nodes.Values.OfType<GroupNode>().Select(group => group.Row().Group!),
            GroupTotals.Of(Parts.Select(part => part.Plan))
        );

    public PartNode Part(string sku) => (PartNode)nodes[Address.Part(sku)];

    public LruNode Lru(string id) => (LruNode)nodes[Address.Lru(id)];

    public MachineNode Machine(string id) => (MachineNode)nodes[Address.Machine(id)];

    /// <summary>An event that is later than all before it.</summary>
    /// <param name="type">Without its prefix, such as <c>offer.changed</c>.</param>
    public ChangeEvent Event(string type, object data, string? id = null)
    {
        var change = EventData.Read($"spares.{type}", JsonSerializer.SerializeToElement(data), (field, why) =>
            throw new ArgumentException($"{field} {why}")
        );
        return new("urn:test", id ?? $"{events}", change!) { Received = Now.AddHours(-1).AddMilliseconds(++events) };
    }

    public ChangeEvent Event(RandomEvent one) => Event(one.Type, one.Data) with { Time = Now.AddDays(-1).AddSeconds(one.Number) };

    public void Apply(string type, object data, string? id = null) => Apply([Event(type, data, id)]);

    /// <summary>As one batch, until it has had its whole effect.</summary>
    public void Apply(IReadOnlyList<ChangeEvent> batch)
    {
        NodeCopies.SettleAsync(this, batch, default).GetAwaiter().GetResult();
        for (var pass = 0; pass < Tuning.MostGroupPasses; pass++)
        {
            foreach (var group in Array.FindAll(Groups, group => group.IsOff))
            {
                Task<string[]> Draw(int count) =>
                    Task.FromResult<string[]>([
                        .. Parts
                            .Where(part => part.Group?.Group == group.Row.Inputs)
                            .OrderBy(_ => random.Uniform())
                            .Take(count)
                            .Select(part => part.Part.Sku),
                    ]);
                var replan = new GroupReplan(group, this, Draw, Now)
                    .SolveAsync(solve => Task.FromResult(solve()), default)
                    .GetAwaiter()
                    .GetResult();
                var flow = replan!.ApplyAsync(this, 0, 0, default).GetAwaiter().GetResult();
                NodeCopies.SettleAsync(this, flow, default).GetAwaiter().GetResult();
            }
        }
    }

    /// <param name="meanwhile">Happens after the job has read the fleet, and before it applies its plans.</param>
    public void Reoptimise(Action? meanwhile = null) => Solve(Snapshot.CatalogOn(Plans.Today), CauseKind.Reoptimisation, meanwhile);

    public void Import(Catalog catalog) => Solve(CatalogMerge.Merge(Catalog, catalog).Catalog, CauseKind.Import);

    public void Accept(string sku)
    {
        var choice = Part(sku).Choice!;
        var cells = new
        {
            sku,
            current_option = choice.Option.ToName(),
            current_source = choice.Source,
            current_reorder_point = choice.ReorderPoint,
            current_order_quantity = choice.OrderQuantity,
        };
        Apply([Event("part.changed", cells) with { Accepts = true }]);
    }

    public void Dismiss(string sku) => Apply([Event("part.changed", new { sku, name = sku }) with { Dismisses = Part(sku).Choice }]);

    public Task<Node?[]> ReadAsync(IReadOnlyList<Address> addresses, CancellationToken cancellation) =>
        Task.FromResult<Node?[]>([.. addresses.Select(nodes.GetValueOrDefault)]);

    public Task<Reaction[]> DeliverAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation)
    {
        Replans += deliveries.Any(delivery => delivery.Notices.Any(notice => notice is SolvedChoice)) ? 1 : 0;
        return Task.FromResult<Reaction[]>([.. deliveries.Select(Deliver)]);
    }

    public Reaction Deliver(Delivery delivery)
    {
        (Messages, LastWave) = (Messages + 1, Math.Max(LastWave, delivery.Wave));
        var (node, reaction) = Node.Step(nodes.GetValueOrDefault(delivery.To), delivery, Now);
        nodes[delivery.To] = node!;
        return reaction;
    }

    private void Solve(Catalog catalog, CauseKind kind, Action? meanwhile = null)
    {
        var cause = new Cause(kind, $"job {++epoch}", null, Now, null, "The fleet was solved");
        var solved = FleetJob.SolveHere(catalog, Snapshot.Plan(), Plans.Today, cause, new(Environment.ProcessorCount, default));
        common = new()
        {
            Settings = catalog.Settings,
            ExchangeRates = catalog.ExchangeRates,
            ServiceGroups = catalog.ServiceGroups,
            Sites = catalog.Sites,
        };
        var read = nodes.ToDictionary(node => node.Key, node => node.Value.Ledger.Revision);
        meanwhile?.Invoke();
        foreach (var node in solved)
        {
            var state = new SolvedState(node.Address, cause, Node.FirstVersionOf(epoch), node, read.GetValueOrDefault(node.Address), null);
            Deliver(new(node.Address, [state], Driver: 0, epoch, Wave: 0, ResendFrom: null));
        }

        (Messages, Replans) = (0, 0);
    }
}
