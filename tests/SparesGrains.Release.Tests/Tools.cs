namespace SparesGrains.Release.Tests;

internal static class Tools
{
    /// <summary>The path of a program. Without it the test skips, except in CI.</summary>
    public static string Need(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        var reason = $"{name} is not on the PATH. On Debian, .ci/install puts it there.";
        Assert.SkipWhen(path is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), reason);
        return path ?? throw new InvalidOperationException(reason);
    }
}
