using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Live.Work;

/// <summary>A part's rows of the work list, from its row in the fleet view.</summary>
internal static class WorkItems
{
    /// <summary>Of a part's stock points, so many say why.</summary>
    private const int MostReasons = 3;

    public static string TokenOf(Choice choice) => Fingerprint.Of(Recommendation.TokenOf(choice));

    /// <summary>Whether one is put off depends on the day: see <see cref="WorkItem.On"/>.</summary>
    public static List<WorkItem> Of(PartRow row)
    {
        var (plan, items) = (row.Plan, new List<WorkItem>());
        void Add(WorkKind kind, double? stake, string reason, string next, string token, string? source = null)
        {
            var mark = row.Marks.FirstOrDefault(one => one.Kind == kind);
            items.Add(
                new(plan.Sku, plan.Name, kind, stake, reason, next)
                {
                    Source = source ?? plan.Plan?.Choice.Source,
                    Group = plan.ServiceGroup,
                    Token = token,
                    State = mark?.Dismissed == token ? WorkState.Dismissed : WorkState.Open,
                    Until = mark?.Until,
                    Note = mark?.Note,
                }
            );
        }

        if (plan.Problem is { } problem)
        {
            var stake = plan.Plan?.AnnualCost ?? (plan.DemandPerYear > 0 ? null : 0);
            Add(
                WorkKind.Unsupplied,
                stake,
                problem,
                plan.Plan is null ? "Add a quote" : "Ease the target, or add a source",
                Fingerprint.Of(problem)
            );
        }

        foreach (var same in (plan.Stock?.Actions ?? []).GroupBy(action => KindOf(action.Action)))
        {
            var steps = string.Join(
                "; ",
                same.Select(one =>
                    StepOf(one)
                    + (plan.Sites is null ? "" : $" {(one.Action == ActionKind.Transfer ? "to" : "at")} {ChoiceWords.Place(one.Site)}")
                )
            );
            Add(
                same.Key,
                same.Sum(one => one.Value),
                string.Join(
                    ' ',
                    same.Take(MostReasons).Select(one => plan.Sites is null ? one.Reason : $"{ChoiceWords.Place(one.Site)}: {one.Reason}")
                ),
                steps,
                Fingerprint.Of(steps),
                same.First().Source
            );
        }

        if (row.Recommendation is { } advice)
        {
            var to = advice.To.Choice;
            var step = to.SameSource(advice.From?.Choice) ? to.Policy() : $"{to.Name()}, {to.Policy()}";
            Add(WorkKind.Recommendation, Math.Abs(advice.Saving ?? advice.To.AnnualCost), advice.Reason, $"Change to: {step}", TokenOf(to));
        }

        foreach (var finding in row.Findings)
        {
            Add(finding.Kind, finding.Stake, finding.Reason, StepOf(finding.Kind), finding.Token, finding.Source);
        }

        return items;
    }

    private static WorkKind KindOf(ActionKind action) =>
        action switch
        {
            ActionKind.Expedite => WorkKind.Shortage,
            ActionKind.Order or ActionKind.FinalOrder or ActionKind.Transfer => WorkKind.Order,
            _ => WorkKind.Excess,
        };

    private static string StepOf(StockAction action) =>
        action.Action switch
        {
            ActionKind.FinalOrder => $"Place a final order of {Number(action.Quantity)}",
            ActionKind.Excess => $"Use up, move or sell {Number(action.Quantity)}",
            ActionKind.Transfer => $"Send {Number(action.Quantity)} from {action.Source}",
            var kind => $"{kind.Label()} {Number(action.Quantity)}",
        };

    private static string StepOf(WorkKind kind) =>
        kind switch
        {
            WorkKind.Suspicious => "Accept it if it is right; else correct or undo it",
            WorkKind.Held => "Accept to apply it, or dismiss to drop it",
            WorkKind.Doubt => "Correct the value, or dismiss if it is right",
            WorkKind.Demand => "Check it, or state the demand",
            _ => "Ask a print bureau for a quote",
        };
}
