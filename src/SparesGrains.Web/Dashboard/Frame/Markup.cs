using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using SparesGrains.Core;
using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Access;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Frame;

/// <summary>The small pieces that every template uses. All that is put into them is encoded.</summary>
internal static class Markup
{
    /// <summary>Renders a model with the template that lies beside its type and has its name.</summary>
    public static Task<IHtmlContent> Show<T>(this IHtmlHelper html, T model) =>
        html.PartialAsync($"/Dashboard/{typeof(T).Namespace!.Split('.')[^1]}/{typeof(T).Name}.cshtml", model);

    /// <summary>Whether to offer actions. It is the API that refuses them.</summary>
    public static bool MayPlan(this HttpContext context) => Caller.Of(context.User)?.Role == Role.Planner;

    public static IHtmlContent Icon(string name) =>
        Encode($"""<svg class="icon" aria-hidden="true"><use href="/assets/icons.svg#{name}"/></svg>""");

    public static IHtmlContent PartLink(string sku) => IdLink(Links.Part(sku), sku);

    /// <summary>A changed row by its key, with a link where it is a part's.</summary>
    public static IHtmlContent RowLink(FieldChange change) =>
        change.Sku is { } sku && change.Row.StartsWith(sku, StringComparison.Ordinal)
            ? Encode($"{PartLink(sku)}<small>{Clipped(Labels.RestOfRow(change))}</small>")
            : Encode($"{Clipped(change.Row is "" ? "Settings" : change.Row)}");

    public static IHtmlContent Badge(WorkKind kind) =>
        Badge(
            kind.Label(),
            kind switch
            {
                WorkKind.Unsupplied or WorkKind.Shortage => "bad",
                WorkKind.Suspicious or WorkKind.Held or WorkKind.Doubt or WorkKind.Demand => "warn",
                WorkKind.Recommendation or WorkKind.Order => "info",
                _ => "",
            }
        );

    public static IHtmlContent LruLink(string lru) => IdLink(Links.Lru(lru), lru);

    public static IHtmlContent MachineLink(string machine) => IdLink(Links.Machine(machine), machine);

    /// <summary>It leads to the parts there.</summary>
    public static IHtmlContent SiteLink(string? site) => site is null ? Clipped("Unnamed depot") : IdLink(Links.PartsAt(site), site);

    /// <summary>A choice's source. Of several stock points, each source with its places.</summary>
    public static string SourceOf(Choice choice) =>
        choice.Others is null
            ? choice.Source
            : Phrases.List(
                [
                    .. choice.Origins.GroupBy(
                        one => one.Source,
                        (source, all) => $"{source} at {Phrases.List([.. all.Select(one => ChoiceWords.Place(one.Site))], 2)}"
                    ),
                ],
                3
            );

    public static string OptionOf(Choice choice) => string.Join(" + ", choice.Origins.Select(one => one.Option.Label()).Distinct());

    public static IHtmlContent Swatch(Tone tone, string text) => Encode($"""<span class="swatch {tone.Class()}">{text}</span>""");

    public static IHtmlContent Swatch(SupplyOption option) => Swatch(option.Tone(), option.Label());

    /// <param name="kind"><c>good</c>, <c>warn</c>, <c>bad</c>, <c>info</c>, or nothing.</param>
    public static IHtmlContent Badge(string text, string kind = "") => Encode($"""<span class="badge {kind}">{text}</span>""");

    public static IHtmlContent Badge(EventOutcome outcome) =>
        outcome switch
        {
            EventOutcome.Applied => Badge("Applied", "good"),
            EventOutcome.Unmatched => Badge("Unmatched", "warn"),
            EventOutcome.Held => Badge("Held", "warn"),
            _ => Badge("No effect"),
        };

    public static IHtmlContent Badge(ActionKind action) =>
        Badge(
            action.Label(),
            action switch
            {
                ActionKind.Expedite => "bad",
                ActionKind.FinalOrder => "warn",
                ActionKind.Order or ActionKind.Transfer => "info",
                _ => "",
            }
        );

    public static IHtmlContent Badge(Feasibility feasibility) =>
        Badge(
            feasibility.Label(),
            feasibility switch
            {
                Feasibility.Passed => "good",
                Feasibility.RuledOut => "bad",
                _ => "",
            }
        );

    /// <summary>A section that the browser fetches after the page.</summary>
    public static IHtmlContent Slow(string address) =>
        Encode($"""<div data-load="{address}"><p class="waiting">Working it out…</p></div>""");

    /// <summary>What sets a part apart in a list, if anything.</summary>
    public static IHtmlContent? State(PartPlan part, Recommendation? advice) =>
        part.Problem is not null ? Badge(part.Plan is null ? "No supply" : "Missed", "bad")
        : part.Pinned ? Badge("Pinned")
        : advice is { Dismissed: false } ? Badge("Decide", "info")
        : null;

    /// <summary>A choice on two lines of a table.</summary>
    public static IHtmlContent Supply(Choice? choice) =>
        choice is null
            ? Clipped(Figures.None)
            : Encode(
                $"{Swatch(choice.Option.Tone(), OptionOf(choice))}<small>{Clipped(SourceOf(choice) is Offer.Unnamed ? choice.Policy() : $"{SourceOf(choice)} · {choice.Policy()}")}</small>"
            );

    /// <summary>A change of choice on one line. What stays the same is said once.</summary>
    public static IHtmlContent Move(Choice? from, Choice to)
    {
        static IHtmlContent Source(Choice choice) =>
            Encode($"{Swatch(choice.Option.Tone(), OptionOf(choice))}{(choice.Source is Offer.Unnamed ? null : $" · {SourceOf(choice)}")}");
        var arrow = new HtmlString("""<span aria-hidden="true">→</span><span class="unseen">becomes</span>""");
        return from is null || from == to ? Encode($"""<div class="move"><b>{Source(to)} · {to.Policy()}</b></div>""")
            : to.SameSource(from)
                ? Encode($"""<div class="move"><span>{Source(to)} · {from.Policy()}</span> <b>{arrow} {to.Policy()}</b></div>""")
            : Encode(
                $"""<div class="move"><span>{Source(from)} · {from.Policy()}</span> <b>{arrow} {Source(to)} · {to.Policy()}</b></div>"""
            );
    }

    /// <summary>What a change did to a part's source and cost, in a glance.</summary>
    public static IHtmlContent? Consequence(PlanChange? change, Money money) =>
        change switch
        {
            { After: null } => Badge("No supply", "bad"),
            { Before: { } before, After: { } after } when before.Choice != after.Choice || before.AnnualCost != after.AnnualCost => Encode(
                $"""{(after.Choice.SameSource(before.Choice) ? null : Badge("New source", "info"))} <small class="nowrap">{money.Change(after.AnnualCost - before.AnnualCost)} a year</small>"""
            ),
            _ => null,
        };

    /// <summary>The header of a column of gauges: the two ends of their scale.</summary>
    public static IHtmlContent Scale(double floor) =>
        Encode($"""<span class="scale"><span>{Figures.Target(floor)}</span> <span>100%</span></span>""");

    /// <summary>The key to the signs on a table's figures. Null when all are exact and there is no other note.</summary>
    public static IHtmlContent? Caveats(IEnumerable<Method> methods, string? note = null) =>
        string.Join(' ', methods.Distinct().Order().Select(method => method.Caveat()).Prepend(note).OfType<string>())
            is { Length: > 0 } text
            ? Encode($"""<p class="footnote">{text}</p>""")
            : null;

    /// <summary>The id of a row, by which a refresh knows it again.</summary>
    public static string IdOf(string kind, string id) => $"{kind}-{Uri.EscapeDataString(id)}";

    /// <summary>A name on one line of a table.</summary>
    public static IHtmlContent Clipped(string? text) => Encode($"""<span class="clip" title="{text}">{text}</span>""");

    public static IHtmlContent When(DateTimeOffset time, TimeProvider clock) =>
        Encode(
            $"""<time datetime="{time:yyyy-MM-ddTHH:mm:ssK}" title="{time.UtcDateTime:d MMM yyyy, HH:mm} UTC">{Figures.Ago(time, clock)}</time>"""
        );

    /// <summary>One of a page's key figures, for a <c>dl</c>.</summary>
    public static IHtmlContent KeyFigure(string label, string value, string? unit, string note, string kind = "") =>
        Encode($"""<div><dt>{label}</dt><dd class="value {kind}">{value} <small>{unit}</small></dd><dd class="note">{note}</dd></div>""");

    /// <summary>A line of a <c>dl</c> of facts.</summary>
    public static IHtmlContent Fact(string label, string value) => Encode($"<div><dt>{label}</dt><dd>{value}</dd></div>");

    private static HtmlFormattableString IdLink(string link, string id) => Encode($"""<a class="id" href="{link}">{id}</a>""");

    private static HtmlFormattableString Encode(FormattableString markup) => new(markup.Format, markup.GetArguments()!);
}
