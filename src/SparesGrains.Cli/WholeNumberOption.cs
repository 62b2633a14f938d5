using System.CommandLine;
using System.Globalization;

namespace SparesGrains.Cli;

internal static class WholeNumberOption
{
    public static Option<int?> Of(string name, int least, int most, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                if (int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most)
                {
                    return number;
                }

                result.AddError(
                    FormattableString.Invariant($"{name} '{result.Tokens[0].Value}' must be a whole number from {least} to {most}.")
                );
                return null;
            },
        };

    public static Option<int?> Seed() => Of("--seed", 0, int.MaxValue, "The same seed gives the same result. Default: 1.");
}
