using System.CommandLine;
using System.Globalization;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Planning;
using SparesGrains.Files;

namespace SparesGrains.Cli;

/// <summary>Adds the CATALOG argument and its flags to a command, and reads the catalog.</summary>
internal sealed class CatalogInput
{
    private readonly ReadFlags flags;

    private readonly Argument<string> path = new("CATALOG")
    {
        Description = "A folder of tables, a zip of one, an Excel workbook, or a single table of parts.",
    };

    private readonly Option<DateOnly?> today = new("--today")
    {
        Description = "The day that decides which quotes are valid. Default: today, in UTC.",
        HelpName = "YYYY-MM-DD",
        CustomParser = result =>
        {
            if (DateOnly.TryParseExact(result.Tokens[0].Value, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
            {
                return day;
            }

            result.AddError($"--today '{result.Tokens[0].Value}' must be a date such as 2026-03-31.");
            return null;
        },
    };

    public CatalogInput(Command command)
    {
        command.Arguments.Add(path);
        flags = new(command);
        command.Options.Add(today);
    }

    /// <summary>What the last reading had to round, assume or leave out.</summary>
    public IReadOnlyList<Doubt> Doubts { get; private set; } = [];

    public static Part FindPart(Catalog catalog, string sku)
    {
        if (catalog.Parts.FirstOrDefault(part => Ids.Same(part.Sku, sku.Trim())) is { } found)
        {
            return found;
        }

        var alike = catalog
            .Parts.Where(part => $"{part.Sku} {part.Name}".Contains(sku.Trim(), StringComparison.OrdinalIgnoreCase))
            .Take(5)
            .ToList();
        var shown = string.Join(", ", (alike.Count > 0 ? alike : catalog.Parts.Take(5)).Select(part => part.Sku));
        var help =
            alike.Count > 0 ? $" Did you mean {shown}?"
            : shown.Length > 0 ? $" Its parts begin with {shown}."
            : "";
        throw new BadInputException($"The catalog has no part '{sku}'.{help}");
    }

    public string Path(ParseResult parse) => parse.GetRequiredValue(path);

    public ReadOptions Options(ParseResult parse) => flags.Of(parse) with { Today = Today(parse) };

    public DateOnly Today(ParseResult parse) => parse.GetValue(today) ?? DateOnly.FromDateTime(DateTime.UtcNow);

    /// <summary>Shows the mapping and the notices, and throws if the catalog has errors.</summary>
    public Catalog Read(ParseResult parse)
    {
        var terminal = new Terminal(parse);
        CatalogReading reading;
        using (terminal.Progress("reading"))
        {
            reading = CatalogReader.Read(Path(parse), Options(parse));
        }

        terminal.Show(reading.Report);
        var catalog = reading.OrThrow();
        Doubts = reading.Report.Doubts;
        flags.Save(parse);
        return catalog;
    }

    /// <summary>Reads the catalog, and plans the part with those that it is tied to.</summary>
    public PartCase ReadPart(ParseResult parse, string sku) => PlanPart(parse, Read(parse), sku);

    public PartCase PlanPart(ParseResult parse, Catalog catalog, string sku)
    {
        var part = FindPart(catalog, sku);
        return Planned(parse, options => PartCase.Of(catalog, part.Sku, options, CancellationToken.None)!);
    }

    /// <summary>Does work that plans, and shows how far it is.</summary>
    public T Planned<T>(ParseResult parse, Func<PlanOptions, T> work)
    {
        using var progress = new Terminal(parse).Progress();
        return work(new(Today(parse)) { Progress = progress });
    }
}
