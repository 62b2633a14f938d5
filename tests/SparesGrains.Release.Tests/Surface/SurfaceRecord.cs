using SparesGrains.Testing;

namespace SparesGrains.Release.Tests.Surface;

/// <summary>The files in <c>Surface/Released</c>, which say what users may rely on.</summary>
internal static class SurfaceRecord
{
    private const string Variable = "SPARES_SURFACE";

    public static void Check(string name, IEnumerable<string> facts)
    {
        var path = Path.Combine(Repository.Root, "tests", "SparesGrains.Release.Tests", "Surface", "Released", name + ".txt");
        string[] current = [.. facts.Distinct().Order(StringComparer.Ordinal)];
        Assert.NotEmpty(current);
        var (breaks, additions) = SurfaceChange.Between(File.Exists(path) ? File.ReadAllLines(path) : [], current);
        var mode = Environment.GetEnvironmentVariable(Variable);
        if (breaks.Count > 0 && mode != "break")
        {
            Assert.Fail(
                $"This BREAKS users of {name}. Undo it, or for a new major version run with {Variable}=break.\n{string.Join('\n', breaks)}"
            );
        }

        if (mode is "renew" or "break")
        {
            File.WriteAllText(path, string.Join('\n', current) + '\n');
        }
        else if (additions.Count > 0)
        {
            Assert.Fail(
                $"These additions to {name} break nobody. To promise them, run with {Variable}=renew.\n{string.Join('\n', additions)}"
            );
        }
    }
}
