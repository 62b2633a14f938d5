using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Diagnostics.Metrics;

namespace SparesGrains.Cluster.Tests.Harness;

/// <summary>The sums of the counters of one cluster's silos.</summary>
internal sealed class Tally
{
    private readonly ConcurrentDictionary<(string Counter, string Silo), long> sums = [];

    public long this[string counter] => BySilo(counter).Sum();

    public List<long> BySilo(string counter) => [.. sums.Where(sum => sum.Key.Counter == counter).Select(sum => sum.Value)];

    public IMetricsListener Listener(string silo) => new SiloListener(this, silo);

    private sealed class SiloListener(Tally tally, string silo) : IMetricsListener
    {
        public string Name => "tally";

        public void Initialize(IObservableInstrumentsSource source) { }

        public bool InstrumentPublished(Instrument instrument, out object? userState)
        {
            userState = null;
            return instrument is Counter<long>;
        }

        public void MeasurementsCompleted(Instrument instrument, object? userState) { }

        public MeasurementHandlers GetMeasurementHandlers() =>
            new()
            {
                LongHandler = (instrument, value, _, _) => tally.sums.AddOrUpdate((instrument.Name, silo), value, (_, sum) => sum + value),
            };
    }
}
