using System.CommandLine;
using SparesGrains.Core;
using SparesGrains.Core.Generation;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Simulation;

/// <summary><c>spares generate</c>: a synthetic fleet to try the product on.</summary>
internal static class GenerateCommand
{
    /// <summary>The file that says that a folder is synthetic, and so may be written again.</summary>
    private const string Label = "SYNTHETIC.md";

    public static Command Create()
    {
        var parts = WholeNumberOption.Of("--parts", SyntheticFleet.FewestParts, SyntheticFleet.MostParts, "The size of the fleet.");
        var sites = WholeNumberOption.Of(
            "--sites",
            1,
            SyntheticSites.Most,
            "Spread its demand over so many sites, which one depot supplies."
        );
        var seed = WholeNumberOption.Seed();
        var output = new Option<string>("--out")
        {
            Description = "A folder that holds no catalog yet, or a synthetic one.",
            HelpName = "DIR",
        };
        (parts.Required, output.Required) = (true, true);
        var command = new Command("generate", "Make up a synthetic fleet, as hard to plan as a real one.")
        {
            parts,
            sites,
            seed,
            output,
        }.WithExample("spares generate --parts 10000 --out fleet");
        command.SetAction(parse =>
        {
            Generate(
                new Terminal(parse),
                parse.GetValue(parts)!.Value,
                parse.GetValue(sites),
                parse.GetValue(seed) ?? 1,
                Usable(parse.GetRequiredValue(output))
            );
            return ExitCodes.Done;
        });
        return command;
    }

    private static string Usable(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder) || OutputFile.IsWorkbook(folder))
        {
            throw new BadInputException($"--out '{folder}' must be a folder.");
        }

        var holdsTables =
            Directory.Exists(folder)
            && Directory.EnumerateFiles(folder).Any(file => Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".xlsx");
        return holdsTables && !File.Exists(Path.Combine(folder, Label))
            ? throw new BadInputException($"--out '{folder}' holds tables that are not synthetic. Choose a new folder.")
            : folder;
    }

    private static void Generate(Terminal terminal, int parts, int? sites, int seed, string folder)
    {
        string size;
        using (terminal.Progress("Generating"))
        {
            var fleet = SyntheticFleet.Generate(parts, seed);
            fleet = sites is null ? fleet : SyntheticSites.Spread(fleet, sites.Value, seed);
            size =
                $"{Phrases.Count(parts, "part")}, {Phrases.Count(fleet.Lrus.Count, "LRU")} and {Phrases.Count(fleet.Machines.Count, "machine")}"
                + (sites is null ? "" : $" at a depot and {Phrases.Count(sites.Value, "site")}");
            Directory.CreateDirectory(folder);
            File.WriteAllText(
                Path.Combine(folder, Label),
                FormattableString.Invariant(
                    $"""
                    # A synthetic fleet

                    These {size} are made up, by `spares generate --parts {parts}{(
                        sites is null ? "" : $" --sites {sites}"
                    )} --seed {seed}`.
                    Generating into this folder again replaces its tables.

                    """
                )
            );
            CatalogWriter.WriteFolder(fleet, folder);
        }

        terminal.Line($"Wrote a synthetic fleet of {size} to {folder}");
    }
}
