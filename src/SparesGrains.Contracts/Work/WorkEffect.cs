using SparesGrains.Core;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Planning;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Contracts.Work;

internal enum WorkAction
{
    Accept,
    Dismiss,
    PutOff,

    /// <summary>Opens a row that was dismissed or put off.</summary>
    Reopen,
}

/// <summary>What deciding some rows of the work list does, taken together.</summary>
/// <param name="Rows">Those that are decided.</param>
/// <param name="Skipped">Those that cannot be accepted, because they ask for something outside the system.</param>
/// <param name="Partners">Further recommendations, without which the accepted ones would make a target be missed.</param>
/// <param name="Token">It changes with the rows, so that a decision can be tied to the effect that was seen.</param>
internal sealed record WorkEffect(WorkAction Action, int Rows, int Skipped, int Partners, double Stake, string Token)
{
    /// <summary>Of the recommendations among them, yearly.</summary>
    public double Saving { get; init; }

    public double Investment { get; init; }

    /// <summary>For those of their parts that state today's levels.</summary>
    public double StockValueChange { get; init; }

    public double? FillRateToday { get; init; }

    public double? FillRate { get; init; }

    /// <summary>Recommendations of parts with a suspicious change that nobody has confirmed.</summary>
    public int Suspect { get; init; }

    public string Summary { get; init; } = "";

    /// <summary>The id of the change in the log. Null for a dry run.</summary>
    public string? Id { get; init; }

    /// <param name="advised">The plans whose recommendations are decided, the partners' too.</param>
    public static WorkEffect Of(
        WorkAction action,
        IReadOnlyList<WorkItem> items,
        int skipped,
        int partners,
        IReadOnlyList<PartRow> advised,
        string? currency
    )
    {
        var today = PracticeTotals.Of(advised.Select(row => row.Plan), [], []);
        var effect = new WorkEffect(
            action,
            items.Count,
            skipped,
            partners,
            items.Sum(item => item.Stake ?? 0),
            Fingerprint.Of(string.Concat(items.Select(item => item.Sku + item.Token)))
        )
        {
            Saving = advised.Sum(row => row.Recommendation?.Saving ?? 0),
            Investment = advised.Sum(row => row.Plan.Changeover?.Investment ?? 0),
            StockValueChange = today.PlanStockValue - today.StockValue,
            Suspect = advised.Count(row => WorkItems.Of(row).Exists(item => item is { Kind: WorkKind.Suspicious, State: WorkState.Open })),
            FillRateToday = today.FillRate,
            FillRate = today.PlanFillRate,
        };
        return effect with { Summary = effect.Describe(advised.Count, items.Count(item => item.Kind == WorkKind.Held), currency) };
    }

    private string Describe(int advised, int held, string? currency)
    {
        var saving = $"{(Saving < 0 ? "cost" : "save")} {Money(Math.Abs(Saving), currency)} a year";
        var verb = Action == WorkAction.PutOff ? "Put off" : Action.ToString();
        var accepts = Action == WorkAction.Accept;
        string?[] sentences =
        [
            $"{verb} {Count(Rows, "row")}, with {Money(Stake, currency)} at stake.",
            Partners > 0 ? $"That takes {Count(Partners, "more recommendation")} with it, or a target would be missed." : null,
            advised == 0 ? null
            : accepts ? $"The recommendations {saving}, and take {Money(Investment, currency)} once."
            : $"The recommendations among them would {saving}.",
            accepts && FillRate is { } rate
                ? $"Their stock {(StockValueChange > 0 ? "rises" : "falls")} by {Money(Math.Abs(StockValueChange), currency)}, and their fill rate goes from {Rate(FillRateToday!.Value)} to {Rate(rate)}."
                : null,
            held > 0 && (accepts || Action == WorkAction.Dismiss)
                ? $"The held changes of {Count(held, "part")} are {(accepts ? "applied" : "dropped")}."
                : null,
            accepts && Suspect > 0 ? $"Take care: {Number(Suspect)} of them may rest on a suspicious change." : null,
            Skipped > 0 ? $"{Count(Skipped, "other row")} cannot be accepted, only dismissed or put off." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
