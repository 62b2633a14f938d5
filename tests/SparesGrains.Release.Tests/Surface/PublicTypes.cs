using System.Reflection;
using PublicApiGenerator;

namespace SparesGrains.Release.Tests.Surface;

internal static class PublicTypes
{
    /// <summary>Each type and member, with its attributes, under the name of what holds it.</summary>
    public static IEnumerable<string> Facts(Assembly assembly)
    {
        var source = assembly.GeneratePublicApi(
            new()
            {
                IncludeAssemblyAttributes = false,
                DenyNamespacePrefixes = ["OrleansCodeGen"],
                TreatRecordsAsClasses = false,
            }
        );
        Stack<string> owners = [];
        var (attributes, name) = ("", "");
        foreach (var line in source.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (line == "{")
            {
                owners.Push(owners.TryPeek(out var outer) ? $"{outer}.{name}" : name);
            }
            else if (line == "}")
            {
                owners.Pop();
            }
            else if (line.StartsWith('[') || attributes.Count('[') > attributes.Count(']'))
            {
                attributes += line + " ";
            }
            else if (!line.StartsWith("where ", StringComparison.Ordinal))
            {
                if (owners.TryPeek(out var owner))
                {
                    yield return $"{owner} :: {attributes}{line}";
                }

                (attributes, name) = ("", line.Split(" : ")[0].Split(' ')[^1]);
            }
        }
    }
}
