using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Reports;

/// <summary>A plan that differs from current practice.</summary>
/// <param name="From">Current practice. Where the catalog states none, the source of the first plan. Null when it is no
/// longer on offer.</param>
/// <param name="Saving">Yearly. It is negative where better service costs money, and null without <paramref name="From"/>.</param>
/// <param name="Dismissed">Whether a planner turned this very choice down.</param>
internal sealed record Recommendation(
    string Sku,
    string? Name,
    PlanBrief? From,
    PlanBrief To,
    double? Saving,
    string Reason,
    bool Dismissed
)
{
    /// <summary>The parts whose recommendations must be accepted with it, or a target is missed. It is worked out when asked for.</summary>
    public IReadOnlyList<string>? SafeOnlyWith { get; init; }

    /// <summary>Names the recommended choice, so that a decision on a stale page can be refused.</summary>
    internal string Token => TokenOf(To.Choice);

    public static string TokenOf(Choice choice) =>
        choice.Others is not null
            ? $"sites:{Fingerprint.Of(string.Join('/', choice.All.Select(one => $"{one.Site}:{TokenOf(one)}")))}"
            : FormattableString.Invariant(
                $"{choice.Option.ToName()}:{choice.Source}:{choice.ReorderPoint}:{choice.OrderQuantity}{(choice.OrdersUpToMax ? ":max" : "")}"
            );
}
