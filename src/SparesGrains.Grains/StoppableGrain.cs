using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;

namespace SparesGrains.Grains;

/// <summary>A grain with work in the background, which ends with the activation and is taken up again by the next.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and work that outlives the activation still reads its token.")]
internal abstract class StoppableGrain : Grain
{
    private readonly CancellationTokenSource stopping = new();

    protected CancellationToken Stopping => stopping.Token;

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => stopping.CancelAsync();

    /// <summary>Repeats work that is safe to repeat until it succeeds or the activation ends.</summary>
    protected async Task RetryAsync(ILogger logger, string name, Func<Task> work)
    {
        for (var failures = 1; !Stopping.IsCancellationRequested; failures++)
        {
            try
            {
                await work();
                return;
            }
            catch (Exception fault) when (!Stopping.IsCancellationRequested)
            {
                logger.WillRetry(name, fault.Message);
                await Task.Delay(Backoff.After(failures), Stopping);
            }
        }
    }
}
