using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Fleet;

/// <summary>The fleet's news as server-sent events. The stream ends when the server stops or the cluster does not answer.</summary>
internal static class ChangeStream
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    public static IResult Follow(HttpResponse response, LiveFleet fleet, TimeProvider clock, IHostApplicationLifetime server)
    {
        // Keeps nginx from holding the events back.
        response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(ItemsAsync(fleet, clock, server, response.HttpContext.RequestAborted));
    }

    private static async IAsyncEnumerable<SseItem<string>> ItemsAsync(
        LiveFleet fleet,
        TimeProvider clock,
        IHostApplicationLifetime server,
        [EnumeratorCancellation] CancellationToken hungUp
    )
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(hungUp, server.ApplicationStopping);
        await using var news = fleet.Views.WatchAsync(end.Token).GetAsyncEnumerator(end.Token);
        var next = NextAsync(news);
        try
        {
            while (true)
            {
                await ((Task)next.WaitAsync(Heartbeat, clock, CancellationToken.None)).ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing
                );
                if (!next.IsCompleted)
                {
                    yield return new("{}", "heartbeat");
                }
                else if (await next is { } latest)
                {
                    yield return new(JsonSerializer.Serialize(latest, ApiJson.Options), "change");
                    next = NextAsync(news);
                }
                else
                {
                    yield break;
                }
            }
        }
        finally
        {
            // An enumerator cannot be disposed of while it is waiting.
            await end.CancelAsync();
            await next;
        }
    }

    private static async Task<FleetNews?> NextAsync(IAsyncEnumerator<FleetNews> news)
    {
        try
        {
            return await news.MoveNextAsync() ? news.Current : null;
        }
        catch (Exception ended) when (ended is OperationCanceledException or OrleansException or TimeoutException)
        {
            return null;
        }
    }
}
