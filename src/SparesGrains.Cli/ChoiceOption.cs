using System.CommandLine;
using SparesGrains.Core;

namespace SparesGrains.Cli;

/// <summary>An option whose value is one of a few words.</summary>
internal static class ChoiceOption
{
    public static Option<T?> Of<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(choice => choice.ToName(), StringComparer.OrdinalIgnoreCase);
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices.Keys),
            CustomParser = result =>
            {
                if (choices.TryGetValue(result.Tokens[0].Value, out var choice))
                {
                    return choice;
                }

                result.AddError($"{name} '{result.Tokens[0].Value}' must be one of {string.Join(", ", choices.Keys)}.");
                return null;
            },
        };
    }
}
