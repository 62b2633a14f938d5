using SparesGrains.Core.Planning;

namespace SparesGrains.Cli;

/// <summary>Shows that long work goes on: one line that changes in a window, a line now and then in a log. Quick work shows nothing.</summary>
internal sealed class ProgressLine : IProgress<PlanProgress>, IDisposable
{
    private readonly Lock gate = new();
    private readonly TextWriter writer;
    private readonly bool isWindow;
    private readonly Timer timer;
    private readonly long started = TimeProvider.System.GetTimestamp();
    private PlanProgress latest;
    private int shown;
    private bool isDone;

    public ProgressLine(TextWriter writer, bool isWindow, string stage)
    {
        (this.writer, this.isWindow, latest) = (writer, isWindow, new(stage, 0));
        timer = new(_ => Show(), null, TimeSpan.FromSeconds(isWindow ? 1 : 3), TimeSpan.FromSeconds(isWindow ? 0.25 : 5));
    }

    public void Report(PlanProgress value)
    {
        lock (gate)
        {
            latest = value;
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            isDone = true;
            writer.Write(isWindow && shown > 0 ? $"\r{new string(' ', shown)}\r" : "");
        }
    }

    private void Show()
    {
        lock (gate)
        {
            var done = latest.Done > 0 ? FormattableString.Invariant($" {100 * latest.Done:0}%,") : "";
            var text = FormattableString.Invariant($"{latest.Stage}:{done} {TimeProvider.System.GetElapsedTime(started).TotalSeconds:0} s");
            if (!isDone)
            {
                shown = Math.Max(shown, text.Length);
                writer.Write(isWindow ? $"\r{text.PadRight(shown)}" : text + writer.NewLine);
            }
        }
    }
}
