using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using SparesGrains.Cli.Server;
using SparesGrains.Contracts;
using SparesGrains.Grains;

namespace SparesGrains.Benchmarks.Server;

/// <summary>What one event costs when it comes alone. The server runs in this process, where its counters can be read.</summary>
internal static class EventCosts
{
    private const int Events = 1000;

    public static async Task<Row> MeasureAsync(string data, SupplierFeed feed)
    {
        var sums = new ConcurrentDictionary<string, long>();
        using var listener = new MeterListener
        {
            InstrumentPublished = (instrument, self) =>
            {
                if (instrument is Counter<long> { Meter.Name: Instruments.Name })
                {
                    self.EnableMeasurementEvents(instrument);
                }
            },
        };
        listener.SetMeasurementEventCallback<long>(
            (instrument, value, _, _) => sums.AddOrUpdate(instrument.Name, value, (_, sum) => sum + value)
        );

        await using var app = ServerHost.Build(new(data, "http://127.0.0.1:0"));
        await app.StartAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
        var fleet = app.Services.GetRequiredService<LiveFleet>();
        listener.Start();
        var messages = new List<long>();
        foreach (var one in feed.Next(Events))
        {
            var before = sums.GetValueOrDefault("spares.messages");
            await SupplierFeed.PostAsync(http, one);
            while ((await fleet.StatusAsync()).Pending > 0)
            {
                await Task.Delay(5);
            }

            messages.Add(sums["spares.messages"] - before);
        }

        await app.StopAsync();
        return new(
            "the work for one event that comes alone",
            $"{messages.Average():F1} messages (median {messages.Order().ElementAt(Events / 2)}, most {messages.Max():N0}), "
                + $"{(double)sums["spares.store.writes"] / Events:F1} writes, {sums["spares.store.written"] / 1e3 / Events:F0} KB written"
        );
    }
}
