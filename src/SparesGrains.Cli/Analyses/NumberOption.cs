using System.CommandLine;
using System.Globalization;

namespace SparesGrains.Cli.Analyses;

/// <summary>Options that take a plain number. A comma is refused, because it means two things.</summary>
internal static class NumberOption
{
    public static Option<double?> Amount(string name, string description) => Of(name, description, "N", "330000", mayBePercent: false);

    public static Option<double?> Share(string name, string description, string example) =>
        Of(name, description, "P", example, mayBePercent: true);

    private static Option<double?> Of(string name, string description, string helpName, string example, bool mayBePercent) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                var isPercent = mayBePercent && text.EndsWith('%');
                if (double.TryParse(isPercent ? text[..^1] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
                {
                    return isPercent ? number / 100 : number;
                }

                result.AddError($"{name} '{text}' must be a number such as {example}.");
                return null;
            },
        };
}
