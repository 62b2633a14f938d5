using System.Globalization;

namespace SparesGrains.Core.Tests;

public class BackgroundThreadsTests
{
    [Fact]
    public async Task Background_work_has_a_lower_priority_than_its_caller_who_keeps_its_own()
    {
        var usual = Priority();
        Assert.SkipWhen(usual == -19, "This process has the lowest priority already.");

        var alone = await BackgroundThreads.RunAloneAsync(Priority, TestContext.Current.CancellationToken);
        var afterwards = Priority();
        var shared = await BackgroundThreads.Consequences.BeginAsync(() => Task.FromResult(Priority()));

        Assert.True(alone < usual);
        Assert.Equal((alone, usual), (shared, afterwards));
    }

    /// <summary>Higher goes first. On Linux it is minus the nice value, which is the 17th field after the thread's name in proc(5).</summary>
    private static int Priority() =>
        OperatingSystem.IsLinux()
            ? -int.Parse(File.ReadAllText("/proc/thread-self/stat").Split(") ")[^1].Split(' ')[16], CultureInfo.InvariantCulture)
            : (int)Thread.CurrentThread.Priority;
}
