using System.CommandLine;
using SparesGrains.Cli.Analyses;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.BreakEvens;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Planning;

/// <summary><c>spares explain</c>: one part's options side by side, why the winner wins, and what would change that.</summary>
internal static class ExplainCommand
{
    public static Command Create()
    {
        var command = new Command(
            "explain",
            "Show one part's options side by side, why the winner wins, and what would change the decision."
        ).WithExample("spares explain examples/fennek F3", "spares explain examples/fennek F3 --format json");
        var input = new CatalogInput(command);
        var sku = new Argument<string>("SKU") { Description = "The part's id." };
        command.Arguments.Add(sku);
        var format = new FormatOption(command);
        command.SetAction(parse =>
        {
            var (terminal, catalog) = (new Terminal(parse), input.Read(parse));
            var part = input.PlanPart(parse, catalog, parse.GetRequiredValue(sku));
            var doubts = input.Doubts.Where(doubt => Ids.Same(doubt.Id.Split(" / ")[0], part.Sku));
            var (plan, notes) = (part.Plan, PlanNotes.Of(RowsAbout(part.Sku, catalog), input.Today(parse)).With(doubts));
            var explanation = new Explanation(plan, part.Inputs.Part, part.Currency);
            Outcome<BreakEvenResult> BreakEvens() => input.Planned(parse, _ => BreakEvenAnalysis.Run(part, CancellationToken.None));
            switch (format.Of(parse))
            {
                case OutputFormat.Csv:
                    terminal.Csv(PlanColumns.Options, PlanColumns.OptionRows(plan));
                    CatalogNotes.Mention(terminal, notes, []);
                    terminal.Notice(explanation.Advice);
                    break;
                case OutputFormat.Json:
                    terminal.Json(AsOneObject(plan, explanation, notes, BreakEvens()));
                    break;
                default:
                    ShowOptions(terminal, plan, explanation, notes);
                    BreakEvenReport.Show(terminal, BreakEvens());
                    terminal.Heading(explanation.Advice);
                    break;
            }

            return plan.Problem is null ? ExitCodes.Done : ExitCodes.Unmet;
        });
        return command;
    }

    /// <summary>So that only the defaults and doubts that touch the part are shown.</summary>
    private static Catalog RowsAbout(string sku, Catalog catalog)
    {
        var skus = Supersession
            .AllOf(catalog.Parts)
            .Values.Where(chain => Ids.Same(chain.Successor, sku))
            .Select(chain => chain.Sku)
            .Append(sku)
            .ToHashSet(Ids.Comparer);
        var parts = catalog.Parts.Where(part => skus.Contains(part.Sku)).ToList();
        var repairs = catalog.Repairs.Where(line => skus.Contains(line.Sku)).ToList();
        var builds = catalog.Builds.Where(build => Ids.Same(build.Sku, sku)).ToList();
        var lrus = repairs.Select(line => line.Lru).ToHashSet(Ids.Comparer);
        var named = parts
            .Select(part => part.ServiceGroup)
            .Concat(catalog.StockPoints.Where(point => skus.Contains(point.Sku)).Select(point => point.ServiceGroup))
            .Concat(catalog.Sites.Select(site => site.ServiceGroup))
            .ToHashSet(Ids.Comparer);
        return catalog with
        {
            Parts = parts,
            ServiceGroups = [.. catalog.ServiceGroups.Where(group => named.Contains(group.Id))],
            Offers = [.. catalog.Offers.Where(offer => Ids.Same(offer.Sku, sku))],
            History = [.. catalog.History.Where(history => skus.Contains(history.Sku))],
            StockPoints = [.. catalog.StockPoints.Where(point => skus.Contains(point.Sku))],
            LruBases = [],
            Repairs = repairs,
            Builds = builds,
            Lrus = [.. catalog.Lrus.Where(lru => lrus.Contains(lru.Id))],
            Machines = [.. catalog.Machines.Where(machine => builds.Exists(build => Ids.Same(build.Machine, machine.Id)))],
        };
    }

    private static void ShowOptions(Terminal terminal, PartPlan plan, Explanation explanation, PlanNotes notes)
    {
        terminal.Heading(
            $"{plan.Sku}{(plan.Name is null ? "" : $", {plan.Name}")}: demand {Figures.Number(plan.DemandPerYear)} a year"
                + (notes.Currency is null ? "" : $", money in {notes.Currency}")
        );
        OptionsView.Show(terminal, plan);
        SiteView.ShowStockPoints(terminal, plan.Sites ?? [], withSku: false);
        if (explanation.Reasons is { Count: > 0 } reasons)
        {
            terminal.Heading("Why");
            terminal.Notes(reasons);
        }

        CatalogNotes.ShowDefaults(terminal, notes.Defaults);
        CatalogNotes.ShowDoubts(terminal, notes.Doubts, "'spares check' lists them");
    }

    private static object AsOneObject(PartPlan plan, Explanation explanation, PlanNotes notes, Outcome<BreakEvenResult> breakEvens) =>
        new
        {
            plan.Sku,
            explanation.Advice,
            explanation.Reasons,
            notes.Currency,
            Plan = Report.Of("plan", PlanColumns.Parts, [plan]).Records.Single(),
            Options = Report.Of("options", PlanColumns.Options, PlanColumns.OptionRows(plan)).Records,
            Sites = Report.Of("site_plan", PlanColumns.StockPoints, PlanColumns.StockPointRows([plan])).Records,
            Current = plan.Current is null
                ? null
                : Report.Of("current", PlanColumns.Options, [new OptionRow(plan, plan.Current)]).Records.Single(),
            BreakEvens = breakEvens.Result?.BreakEvens ?? [],
            BreakEvenNotes = (breakEvens.Result?.Notes ?? []).Append(breakEvens.Conclusion),
            notes.Defaults,
            notes.Doubts,
        };
}
