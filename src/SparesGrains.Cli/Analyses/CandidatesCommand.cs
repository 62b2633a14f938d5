using System.CommandLine;
using SparesGrains.Cli.Planning;
using SparesGrains.Core;
using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;
using SparesGrains.Files;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Analyses;

/// <summary><c>spares candidates</c>: which parts to ask a print bureau about, and at what price to say yes.</summary>
internal sealed class CandidatesCommand
{
    private const int RowsShown = 15;

    private readonly Option<int?> top = WholeNumberOption.Of(
        "--top",
        1,
        1_000_000,
        $"The most parts on the screen or in the request. Default: {RowsShown} and {CandidateList.UsualRequest}."
    );

    private readonly Option<string[]> skus = new("--sku") { Description = "Only this part. May be repeated.", HelpName = "SKU" };

    private readonly Option<string> request = new("--request")
    {
        Description = "Writes a request for quotes, without your prices, for a bureau to fill in.",
        HelpName = "FILE.xlsx or FILE.csv",
    };

    private readonly Option<string> bureau = new("--supplier") { Description = "The bureau that the request is for.", HelpName = "NAME" };

    private readonly CatalogInput input;
    private readonly FormatOption format;

    private CandidatesCommand(Command command)
    {
        (input, format) = (new(command), new(command));
        Array.ForEach<Option>([top, skus, request, bureau], command.Options.Add);
    }

    public static Command Create()
    {
        var command = new Command(
            "candidates",
            "Which parts are worth printing, and at what price, before anyone has a quote."
        ).WithExample(
            "spares candidates examples/storeroom --set print_development_cost=1000",
            "spares candidates examples/storeroom --request quotes.xlsx --supplier \"Print bureau\""
        );
        command.SetAction(new CandidatesCommand(command).Run);
        return command;
    }

    private static void Show(Terminal terminal, CandidateList list, List<PrintCandidate> shown)
    {
        var (assumed, currency) = (list.Assumptions, list.Currency);
        terminal.Heading(
            $"{Phrases.Count(list.Candidates.Count, "part")} without a print option: {Figures.Count(list.WorthAsking)} worth asking about, "
                + $"{Figures.Count(list.RuledOut)} ruled out{(currency is null ? "" : $"; money in {currency}")}"
        );
        string[] brief = ["sku", "target_price", "price_today", "price_ratio", "saving", "stock_released", "feasibility", "method"];
        terminal.Table([.. CandidateColumns.All.Where(column => brief.Contains(column.Name))], shown);
        terminal.Notes([
            "The saving is a year's, against the plan, if a printed unit cost today's price.",
            .. shown.Count < list.Candidates.Count ? ["--format csv has all parts."] : (string[])[],
        ]);
        terminal.Heading("Why");
        terminal.Facts(
            shown.Select(one =>
                ($"{one.Sku}:", (string?)(one.Feasibility == Feasibility.RuledOut ? $"Ruled out. {one.FeasibilityNote}" : one.Reason))
            )
        );
        terminal.Heading("Assumed of a bureau (change with --set)");
        terminal.Facts(
            ("print_lead_time_days", Phrases.Number(assumed.LeadTimeDays)),
            ("print_development_cost", $"{Phrases.Money(assumed.DevelopmentCost, currency)}, once for each part"),
            ("print_failure_factor", Phrases.Number(assumed.FailureFactor)),
            ("print_order_cost", $"{Phrases.Money(assumed.OrderCost, currency)} for each unit, as it is ordered one at a time")
        );
        terminal.Line();
        terminal.Notes(list.Caveats);
    }

    private int Run(ParseResult parse)
    {
        var (path, catalog) = (RequestPath(parse), input.Read(parse));
        string[] named = [.. (parse.GetValue(skus) ?? []).Select(sku => CatalogInput.FindPart(catalog, sku).Sku)];
        var outcome = input.Planned(parse, options => CandidateScreening.Of(catalog, options, CancellationToken.None));
        outcome = named.Length > 0 ? outcome.Result?.Only(named) ?? outcome : outcome;
        var list = outcome.Result ?? throw new BadInputException(outcome.Conclusion);
        var shown = list.Candidates.Take(named.Length > 0 ? named.Length : parse.GetValue(top) ?? RowsShown).ToList();
        outcome.Show(parse, format, (terminal, all) => Show(terminal, all, shown), CandidateColumns.All, all => all.Candidates);
        var terminal = new Terminal(parse);
        if (format.Of(parse) == OutputFormat.Csv)
        {
            terminal.Notice($"{list.Assumptions.Describe(list.Currency)} {string.Join(' ', list.Caveats)}");
        }

        CatalogNotes.Mention(terminal, PlanNotes.Of(catalog, input.Today(parse)).With(input.Doubts), []);
        if (path is not null)
        {
            WriteRequest(path, catalog, named.Length > 0 ? shown : list.First(parse.GetValue(top) ?? CandidateList.UsualRequest), parse);
        }

        return ExitCodes.Done;
    }

    /// <summary>A request that has come back filled in must not be lost to a repeated command.</summary>
    private string? RequestPath(ParseResult parse) =>
        parse.GetValue(request) switch
        {
            null when parse.GetValue(bureau) is not null => throw new BadInputException(
                "--supplier names the bureau of a request. Add --request FILE."
            ),
            null => null,
            var path when !OutputFile.IsWorkbook(path) && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) =>
                throw new BadInputException($"--request '{path}' must end in .xlsx or .csv."),
            var path when Path.Exists(path) => throw new BadInputException(
                $"--request '{path}' exists, and may hold quotes. Remove it, or choose another name."
            ),
            var path => path,
        };

    private void WriteRequest(string path, Catalog catalog, List<PrintCandidate> asked, ParseResult parse)
    {
        if (asked.Count == 0)
        {
            throw new BadInputException(
                $"{path} was not written, because no part is worth asking about. Choose parts yourself with --sku."
            );
        }

        var parts = catalog.Parts.ToDictionary(part => part.Sku, Ids.Comparer);
        var report = QuoteRequest.Of(
            asked.Select(one => (parts[one.Sku], one.DemandPerYear)),
            parse.GetValue(bureau),
            PrintAssumptions.Of(catalog.Settings),
            catalog.Settings
        );
        OutputFile.Replace(path, stream => QuoteRequest.Write(report, stream, OutputFile.IsWorkbook(path)));
        new Terminal(parse).Notice(
            $"Wrote {path}, which asks for {Phrases.Count(asked.Count, "quote")}. When it is filled in, 'spares send' takes it as print offers."
        );
    }
}
