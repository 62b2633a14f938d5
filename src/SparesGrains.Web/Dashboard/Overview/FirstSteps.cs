using SparesGrains.Contracts.Views;
using SparesGrains.Contracts.Work;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Work;
using SparesGrains.Web.Dashboard.Editing;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Overview;

/// <summary>What waits, what the answer rests on, and what would improve it.</summary>
internal sealed record FirstSteps(FleetOverview Totals, IReadOnlyList<WorkTotal> Work)
{
    /// <summary>With fewer parts, one target for all saves little.</summary>
    private const int FewestForFleetTarget = 20;

    public IEnumerable<(string Title, string Text, string Link)> Steps
    {
        get
        {
            var (settings, print) = (Totals.Settings, Work.FirstOrDefault(kind => kind.Kind == WorkKind.Print));
            if (settings.OrderCost is null && Totals is { Cost.Ordering: 0, Parts: > 0 })
            {
                var weekly =
                    Totals.PartsOrderedWeekly == 0
                        ? ""
                        : $", and the plan orders {Figures.Count(Totals.PartsOrderedWeekly, "part")} more than once a week";
                yield return (
                    "Say what an order costs",
                    $"Ordering counts as free, so batches are as small as allowed{weekly}.",
                    "/settings#costs"
                );
            }

            if (Totals is { Groups: [], Parts: >= FewestForFleetTarget })
            {
                yield return (
                    "Give the fleet one target",
                    "Cheap parts then make up for dear ones. The same service often takes half the stock.",
                    "/service"
                );
            }

            if (Totals.CurrentPractice.PartsWithLevels == 0 || Totals.Shelves.Parts == 0)
            {
                var (what, gain) =
                    Totals.CurrentPractice.PartsWithLevels == 0
                        ? ("Min, Max and stock", "the plan shows its saving against today, and what to order")
                        : ("stock on hand", "the work list shows what to order, and what is in excess");
                yield return ($"Import today's {what}", $"With that {gain}.", "/data");
            }

            if (print is not null)
            {
                yield return (
                    "Ask for print quotes",
                    $"{Figures.Count(print.Rows, "part")} would be cheaper printed at today's price.",
                    "/candidates"
                );
            }
        }
    }

    /// <summary>Each says whether it is only the built-in default.</summary>
    public IEnumerable<(string Label, string Value, bool IsDefault)> Assumed =>
        EditForm
            .Of(
                Tables.Settings,
                $"{(Totals.Settings.FleetFillRateTarget is null ? "" : "fleet_")}fill_rate_target order_cost holding_rate horizon_years"
            )
            .Select(column =>
                (
                    Figures.Capital(column.Label()),
                    column.Show(column.CellOf(Totals.Settings) ?? Assumptions.Of(Totals.Settings)[column.Name], Totals.Settings.Currency),
                    column.CellOf(Totals.Settings) is null
                )
            );
}
