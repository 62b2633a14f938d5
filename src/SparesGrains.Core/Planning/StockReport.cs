using System.Text.Json.Serialization;

namespace SparesGrains.Core.Planning;

/// <summary>A part's stock today, and what its policy asks for now.</summary>
public sealed record StockReport(int OnHand, long OnOrder, int Reserved)
{
    /// <summary>Whether a request would find nothing although the part is meant to be stocked, or reservations already wait.</summary>
    public bool IsEmpty { get; init; }

    public IReadOnlyList<StockAction> Actions { get; init; } = [];
}

public enum ActionKind
{
    /// <summary>The shelf is likely to run out before the next receipt.</summary>
    Expedite,

    /// <summary>The last order from a supplier that stops.</summary>
    FinalOrder,
    Order,

    /// <summary>Units on order that would stand above the Max.</summary>
    Cancel,

    /// <summary>Units on hand that stand above the Max.</summary>
    Excess,

    /// <summary>Units to send from another stock point: its depot, or one that has too many.</summary>
    Transfer,
}

/// <summary>Something to do about a part's stock now.</summary>
/// <param name="Value">The quantity at the policy's unit cost.</param>
/// <param name="Source">The supplier, the machine, or the stock point that sends a transfer.</param>
public sealed record StockAction(string Sku, ActionKind Action, long Quantity, double Value, string Source, string Reason)
{
    /// <summary>The stock point that it is for. Null for an unnamed depot.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Site { get; init; }

    /// <summary>Before the next receipt. Null for a cancellation or an excess.</summary>
    public double? ChanceOfRunningOut { get; init; }

    /// <summary>Of an excess. Null where the part has no demand.</summary>
    public double? YearsOfCover { get; init; }

    /// <summary>By kind, then the likeliest to run out, to the nearest percent, and then the most valuable.</summary>
    internal static Comparer<StockAction> MostUrgentFirst { get; } =
        Comparer<StockAction>.Create(
            (one, other) =>
                one.Urgency.CompareTo(other.Urgency) is not 0 and var order ? order : Catalogs.Ids.Comparer.Compare(one.Sku, other.Sku)
        );

    private static readonly ActionKind[] ByUrgency =
    [
        ActionKind.Expedite,
        ActionKind.FinalOrder,
        ActionKind.Transfer,
        ActionKind.Order,
        ActionKind.Cancel,
        ActionKind.Excess,
    ];

    private (int, double, double) Urgency => (UrgencyOf(Action), -Math.Round(ChanceOfRunningOut ?? 0, 2), -Value);

    /// <summary>The most urgent is 0.</summary>
    internal static int UrgencyOf(ActionKind kind) => Array.IndexOf(ByUrgency, kind);
}
