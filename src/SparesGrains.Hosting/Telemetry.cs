using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using SparesGrains.Grains;

namespace SparesGrains.Hosting;

internal static class Telemetry
{
    /// <summary>Exports traces, metrics and logs if an OTLP endpoint is set. Otherwise nothing listens, and nothing is paid for.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder)
    {
        if (string.IsNullOrWhiteSpace(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            return;
        }

        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "spares"))
            .WithTracing(tracing =>
                tracing
                    .AddAspNetCoreInstrumentation(requests =>
                        requests.Filter = http => http.Request.Path.Value is not ("/healthz" or "/readyz")
                    )
                    .AddSource(Instruments.Name, "Microsoft.Orleans.Application")
            )
            .WithMetrics(metrics =>
                metrics.AddAspNetCoreInstrumentation().AddMeter(Instruments.Name, "Microsoft.Orleans", "System.Runtime")
            )
            .WithLogging(_ => { }, logs => logs.IncludeFormattedMessage = true)
            .UseOtlpExporter();
    }
}
