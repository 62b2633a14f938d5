using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace SparesGrains.Grains;

/// <summary>The metrics and traces of one silo.</summary>
internal sealed class Instruments
{
    public const string Name = "SparesGrains";

    private static readonly ActivitySource Traces = new(Name);

    public Instruments(IMeterFactory meters)
    {
        var meter = meters.Create(Name);
        Events = meter.CreateCounter<long>("spares.events", "{event}", "Events that have had their whole effect, by outcome.");
        Refusals = meter.CreateCounter<long>("spares.events.refused", "{event}", "Events turned away by a full inbox.");
        Lag = meter.CreateHistogram<double>(
            "spares.event.lag",
            "s",
            "From an event's receipt to its whole effect.",
            null,
            new() { HistogramBucketBoundaries = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30, 120] }
        );
        Messages = meter.CreateCounter<long>(
            "spares.messages",
            "{call}",
            "Calls to inbox, part, LRU, machine and view grains that carry a change."
        );
        Recomputations = meter.CreateCounter<long>("spares.recomputations", "{change}", "Changes of a part, LRU or machine, by kind.");
        Solved = meter.CreateCounter<long>("spares.batch.parts", "{part}", "Parts that this silo has solved for jobs.");
        Replanned = meter.CreateCounter<long>("spares.replan.parts", "{part}", "Parts that live changes have handed to the solver.");
        Writes = meter.CreateCounter<long>("spares.store.writes", "{write}", "Durable writes, by kind of record.");
        WrittenBytes = meter.CreateCounter<long>("spares.store.written", "By", "Their size, by kind of record.");
        Webhooks = meter.CreateCounter<long>("spares.webhooks", "{attempt}", "Attempts to deliver a webhook, by endpoint and result.");
        Pending = meter.CreateGauge<long>("spares.pending", "{event}", "Events and jobs that have yet to have their whole effect.");
        UnmetTargets = meter.CreateGauge<int>("spares.unmet_targets", "{target}", "Parts, LRUs and machines that miss a target.");
        MachineLoad = meter.CreateGauge<double>("spares.machine.utilisation", "1", "The planned load of each machine.");
    }

    public Counter<long> Events { get; }

    public Counter<long> Refusals { get; }

    public Histogram<double> Lag { get; }

    public Counter<long> Messages { get; }

    public Counter<long> Recomputations { get; }

    public Counter<long> Solved { get; }

    public Counter<long> Replanned { get; }

    public Counter<long> Writes { get; }

    public Counter<long> WrittenBytes { get; }

    public Counter<long> Webhooks { get; }

    public Gauge<long> Pending { get; }

    public Gauge<int> UnmetTargets { get; }

    public Gauge<double> MachineLoad { get; }

    /// <summary>A span for background work: a child of the first request that led to it, and linked to the others.</summary>
    public static Activity? StartTrace(string name, IEnumerable<string?> requests)
    {
        Activity.Current = null;
        if (!Traces.HasListeners())
        {
            return null;
        }

        var contexts = requests.OfType<string>().Distinct().Select(id => ActivityContext.Parse(id, null)).ToList();
        return Traces.StartActivity(
            name,
            ActivityKind.Consumer,
            contexts.FirstOrDefault(),
            links: contexts.Skip(1).Select(context => new ActivityLink(context))
        );
    }

    public static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}
