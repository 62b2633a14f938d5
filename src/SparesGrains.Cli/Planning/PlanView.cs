using SparesGrains.Core;
using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Planning;

/// <summary>A plan as tables for people: the details first, so that the totals and what is unmet stay on the screen.</summary>
/// <param name="top">The most rows of a table.</param>
internal sealed class PlanView(Terminal terminal, FleetPlan plan, PlanNotes notes, int top)
{
    private readonly PlanSummary summary = new(plan, notes);

    public void Show()
    {
        ShowParts();
        SiteView.Show(terminal, plan, summary.Sites, top);
        ShowFinalOrders();
        GroupView.Show(terminal, plan, top);
        ShowLrus();
        ShowMachines();
        CatalogNotes.ShowDefaults(terminal, notes.Defaults);
        CatalogNotes.ShowDoubts(terminal, notes.Doubts, "--out lists them all");
        ShowPractices();
        TodayView.ShowPractice(terminal, summary);
        TodayView.ShowShelves(terminal, summary.Shelves);
        ShowTotals();
        ShowUnmet();
        GroupView.Suggest(terminal, summary.FleetTarget, summary.Currency);
    }

    private void ShowParts()
    {
        string[] shown = ["sku", "option", "source", "reorder_point", "order_quantity", "fill_rate", "annual_cost"];
        string[] also =
        [
            plan.Lrus.Count > 0 ? "on_time_rate" : "",
            summary.Saving is null ? "" : "saving",
            summary.CurrentPractice?.PartsWithLevels > 0 ? "fill_rate_today" : "",
        ];
        ShowTable(
            "Parts",
            "that cost most",
            [.. PlanColumns.Parts.Where(column => shown.Contains(column.Name) || also.Contains(column.Name))],
            plan.Parts,
            part => -(part.Plan?.AnnualCost ?? 0)
        );
        if (plan.Parts.Count > 0 && top > 0)
        {
            terminal.Line("  Order when stock plus open orders, less backorders, falls to the reorder point. At -1, wait for a request.");
            if (plan.Parts.Any(part => part.Sites is not null))
            {
                terminal.Line("  A part with sites shows its depot's source, and its levels unless another place buys or prints it too.");
            }
        }
    }

    private void ShowFinalOrders() =>
        ShowTable<PartPlan>(
            "Last-time buys",
            "that are likeliest to run out",
            [
                new("sku", part => part.Site is null ? part.Sku : $"{part.Sku} at {part.Site}"),
                new("order_once", part => part.Plan!.Choice.OrderQuantity, Style.Count),
                new("chance_of_running_out", part => part.Plan!.FinalOrder!.RunOutProbability, Style.Share),
                new("then", part =>
                    part.Plan!.FinalOrder!.Fallback is { } next ? $"{next.Option.ToName()} from {next.Source}" : "nothing supplies it"
                ),
            ],
            [.. plan.Parts.SelectMany(part => part.StockPoints).Where(part => part.Plan?.FinalOrder is not null)],
            part => -part.Plan!.FinalOrder!.RunOutProbability
        );

    private void ShowLrus() =>
        ShowTable(
            "LRUs",
            "that are nearest to their target, or below it",
            [
                .. PlanColumns.Lrus.Take(5),
                .. PlanColumns.Lrus.Where(column => column.Name == "on_time_rate_today" && summary.CurrentPractice?.Lrus > 0),
            ],
            plan.Lrus,
            lru => lru.OnTimeRate - lru.Target
        );

    private void ShowMachines() =>
        ShowTable("Machines", "that are busiest", [.. PlanColumns.Machines.Take(5)], plan.Machines, machine => -machine.Utilisation);

    private void ShowTable<T>(
        string title,
        string which,
        IReadOnlyList<ReportColumn<T>> columns,
        IReadOnlyList<T> rows,
        Func<T, double> rank
    )
    {
        if (rows.Count > 0 && top > 0)
        {
            terminal.Heading(rows.Count <= top ? title : $"{title}: the {top} of {Figures.Count(rows.Count)} {which} (--out has all)");
            terminal.Table(columns, rows.Count <= top ? rows : rows.OrderBy(rank).Take(top));
        }
    }

    private void ShowPractices()
    {
        // One that comes to the plan itself tells nothing.
        var practices = plan
            .Practices.Where(practice =>
                Math.Abs(practice.AnnualCost - summary.AnnualCost) >= 0.005 || practice.UnmetTargets != summary.UnmetTargets.Count
            )
            .ToList();
        if (practices.Count == 0)
        {
            return;
        }

        terminal.Heading("Simpler practices on the same catalog");
        terminal.Table(
            [
                new("practice", practice => practice.Name),
                new("annual_cost", practice => practice.AnnualCost, Style.Money),
                new("more_than_the_plan", practice => practice.AnnualCost - summary.AnnualCost, Style.Money),
                new("unmet_targets", practice => practice.UnmetTargets, Style.Count),
            ],
            practices
        );
        terminal.Facts(practices.Select(practice => ($"{practice.Name}:", (string?)practice.Description)));
    }

    private void ShowTotals()
    {
        var cost = summary.Cost;
        (string Name, double Amount)[] pieces =
        [
            ("purchase", cost.Purchase),
            ("ordering", cost.Ordering),
            ("holding", cost.Holding),
            ("lateness", cost.Lateness),
            ("rush", cost.Rush),
            ("development", cost.Development),
        ];
        var spent = string.Join(
            ", ",
            pieces.Where(piece => piece.Amount != 0).Select(piece => $"{piece.Name} {Figures.Money(piece.Amount)}")
        );
        var sources = summary.ByOption.Select(total => $"{Figures.Count(total.Parts)} {total.Option.ToName()}").ToList();
        if (summary.Parts - summary.ByOption.Sum(total => total.Parts) is > 0 and var without)
        {
            sources.Add($"{Figures.Count(without)} without a source");
        }

        terminal.Heading(summary.Currency is null ? "Totals" : $"Totals, in {summary.Currency}");
        terminal.Facts(
            ("Parts", Figures.Count(summary.Parts) + (sources.Count == 0 ? "" : $" ({string.Join(", ", sources)})")),
            ("Annual cost", Figures.Money(summary.AnnualCost) + (spent.Length == 0 ? "" : $" ({spent})")),
            ("Lifecycle cost", Figures.Money(summary.LifecycleCost)),
            ("Stock value", $"{Figures.Money(summary.StockValue)} on the shelf, on average"),
            ("Saving", Saving()),
            ("Investment", Investment()),
            ("Lower bound", Bound()),
            ("", summary.BoundedProblem.Length == 0 ? null : summary.BoundedProblem)
        );
    }

    private string? Bound() =>
        summary is { LowerBound: { } bound, Gap: { } gap, ControllableGap: { } controllable }
            ? $"{Figures.Money(bound)}, a gap of {Figures.Share(gap)}"
                + (
                    gap > 0
                        ? $", or {Figures.Share(controllable)} of the controllable cost of {Figures.Money(summary.ControllableCost)}"
                        : ""
                )
            : null;

    private string? Saving() =>
        summary.Saving is { } saving
            ? $"{Figures.Money(saving)} a year against current practice, known for {Phrases.Count(summary.PartsCompared, "part")}"
            : null;

    private string? Investment()
    {
        var (stock, development, firstYear) = summary.Investment;
        var timing = summary.Saving is null ? "" : $"; {Figures.Money(firstYear)} of the saving comes in the first year";
        return summary.Investment == InvestmentTotals.None
            ? null
            : $"{Figures.Money(stock)} in stock and {Figures.Money(development)} in development, once{timing}";
    }

    private void ShowUnmet()
    {
        var unmet = summary.UnmetTargets;
        terminal.Heading(
            unmet.Count == 0 ? "Every target is met." : $"{Phrases.Count(unmet.Count, "target")} cannot be met; the rest is planned"
        );
        var shown = Math.Max(top, 1);
        terminal.Facts(unmet.Take(shown).Select(target => ($"{target.Kind} {target.Id}:", (string?)target.Cause)));
        if (unmet.Count > shown)
        {
            terminal.Line($"  and {Figures.Count(unmet.Count - shown)} more (--out has all)");
        }

        if (summary.CurrentPractice is { MissedTargets: > 0 and var missed })
        {
            terminal.Line($"That is the plan. Today's practice misses {Phrases.Count(missed, "target")}.");
        }

        if (summary.Shelves.EmptyShelves is > 0 and var empty)
        {
            terminal.Line($"The shelf is empty now for {Phrases.Count(empty, "part")}: 'spares actions' says what to do.");
        }
    }
}
