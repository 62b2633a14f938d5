using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core;
using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Planning;
using Colour = SparesGrains.Web.Dashboard.Wording.Tone;

namespace SparesGrains.Web.Dashboard.Wording;

/// <summary>The colours of charts. Each is a class in <c>base.css</c>.</summary>
internal enum Tone
{
    Blue,
    Teal,
    Amber,
    Violet,
    Rose,
    Slate,
    Faint,
    Bad,
}

/// <summary>A planner's words, and one colour, for each term of the model.</summary>
internal static class Labels
{
    public static string Label(this Feasibility feasibility) =>
        feasibility switch
        {
            Feasibility.Passed => "Passed",
            Feasibility.RuledOut => "Ruled out",
            _ => "Not checked",
        };

    public static string Label(this WorkKind kind) =>
        kind switch
        {
            WorkKind.Unsupplied => "Cannot be supplied",
            WorkKind.Suspicious => "Suspicious change",
            WorkKind.Held => "Held change",
            WorkKind.Doubt => "Doubtful data",
            WorkKind.Demand => "Change in demand",
            WorkKind.Print => "Print candidate",
            _ => kind.ToString(),
        };

    public static string Label(this ChangeKind kind) =>
        kind switch
        {
            ChangeKind.PriceList => "Price list",
            ChangeKind.Feed => "A day's feed",
            ChangeKind.PutOff => "Put off",
            _ => kind.ToString(),
        };

    /// <summary>The name of the sender if it signed in, and else what its event's source says of it.</summary>
    public static string Sender(string? name, string? source = null) =>
        (name ?? source) switch
        {
            null or PlannerEvents.Source => "a planner",
            var text when text.StartsWith("urn:spares:price-list:", StringComparison.Ordinal) => "a price list",
            var text when text.StartsWith("urn:", StringComparison.OrdinalIgnoreCase) => text[(text.LastIndexOf(':') + 1)..],
            var text => text,
        };

    /// <summary>What a row of a part is, after the part's id.</summary>
    public static string? RestOfRow(FieldChange change) =>
        (change.Table, change.Row[change.Sku!.Length..].TrimStart(' ', '/')) switch
        {
            ("parts", _) => null,
            ("offers", Offer.Unnamed) => "offer",
            ("offers" or "builds", var rest) => rest,
            ("work", var kind) => $"work list: {kind}",
            var (table, rest) => $"{table.Replace('_', ' ')} {rest}",
        };

    public static string Class(this Colour tone) => $"tone-{tone.ToName()}";

    public static Colour Tone(this SupplyOption option) =>
        option switch
        {
            SupplyOption.Conventional => Colour.Slate,
            SupplyOption.AmOutsourced => Colour.Blue,
            SupplyOption.AmRush => Colour.Violet,
            SupplyOption.AmInHouse => Colour.Teal,
            SupplyOption.AmDual => Colour.Rose,
            SupplyOption.LastTimeBuy => Colour.Amber,
            SupplyOption.FromDepot => Colour.Faint,
            _ => throw new ArgumentOutOfRangeException(nameof(option)),
        };

    public static string Label(this Job job) => job.Origin?.Kind.Label() ?? job.Kind.ToString();

    public static string Label(this CauseKind kind) => kind == CauseKind.Calendar ? "Quote date" : kind.ToString();

    /// <summary>What the sign on a figure means. Null for an exact one.</summary>
    public static string? Caveat(this Method method) =>
        method switch
        {
            Method.LowerBound => "≥ and ≤ mark a bound: real service is at least this good.",
            Method.Approximate => "≈ marks an approximation.",
            _ => null,
        };

    /// <summary>The sign on a cost that rests on a bound or an approximation.</summary>
    public static string Roughly(this Method method) => method == Method.Exact ? "" : "≈\u00a0";

    /// <summary>A measure of lateness, which a lower bound on service bounds from above.</summary>
    public static string Lateness(this Method method, double amount) =>
        (
            amount < 0.005 ? ""
            : method == Method.LowerBound ? "≤\u00a0"
            : method.Roughly()
        ) + Figures.Fixed(amount);

    /// <summary>A service rate with its caveat, in the width of a table cell.</summary>
    public static string Rate(this Method method, double rate) =>
        method switch
        {
            Method.LowerBound when rate < 1 => "≥\u00a0",
            Method.Approximate when rate > 0 => "≈\u00a0",
            _ => "",
        } + Figures.Service(rate);

    public static IReadOnlyList<(string Label, Colour Tone, double Amount)> Kinds(this CostBreakdown cost) =>
        [
            ("Purchase", Colour.Slate, cost.Purchase),
            ("Ordering", Colour.Teal, cost.Ordering),
            ("Holding stock", Colour.Blue, cost.Holding),
            ("Lateness", Colour.Rose, cost.Lateness),
            ("Rush orders", Colour.Violet, cost.Rush),
            ("Development", Colour.Amber, cost.Development),
        ];
}
