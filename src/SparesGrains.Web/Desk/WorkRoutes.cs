using SparesGrains.Contracts;
using SparesGrains.Contracts.Work;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Work;
using SparesGrains.Web.Access;
using SparesGrains.Web.Catalogs;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Desk;

/// <param name="Total">Rows that match, on all pages.</param>
/// <param name="Kinds">The rows and their stake by kind, under all filters but the kind.</param>
internal sealed record WorkAnswer(
    IReadOnlyList<WorkItem> Items,
    int Total,
    int Offset,
    int Limit,
    string? Next,
    IReadOnlyList<WorkTotal> Kinds
);

/// <summary>The work list, and deciding many of its rows at once.</summary>
internal static class WorkRoutes
{
    private static readonly Parameter<string[]> Items = Parameter.Texts("item", "A row, as kind:token:sku. May be repeated.");
    private static readonly Parameter<bool> All = Parameter.Flag("all", "Takes every row that the filters let through instead.");
    private static readonly Parameter<string?> Token = Parameter.Text(
        "token",
        "That of a dry run. If the rows have changed since, the answer is 409."
    );
    private static readonly Parameter<DateOnly?> Until = Parameter.Day("until", "The day on which the rows come back.");
    private static readonly Parameter<string?> Note = Parameter.Text("note", "Why they are put off.");

    public static string NameOf(WorkItem item) => $"{item.Kind.ToName()}:{item.Token}:{item.Sku}";

    public static void MapWork(this RouteGroupBuilder api)
    {
        api.MapGet("/work", ListAsync)
            .Is(Policies.View, "listWork", "All that waits for a planner, by the money at stake.", [.. Paging.Plain, .. WorkFilter.All]);
        (WorkAction Action, string Path, string Summary, Parameter[] More)[] decisions =
        [
            (WorkAction.Accept, "accept", "Accepts recommendations, held changes and suspicious ones. Other rows are skipped.", []),
            (WorkAction.Dismiss, "dismiss", "Hides rows until they say something new.", []),
            (WorkAction.PutOff, "put-off", "Hides rows until a day.", [Until, Note]),
            (WorkAction.Reopen, "reopen", "Opens rows that were dismissed or put off.", []),
        ];
        foreach (var (action, path, summary, more) in decisions)
        {
            api.MapPost($"/work/{path}", (HttpRequest request, LiveFleet fleet, TimeProvider clock, CancellationToken cancellation) =>
                    DecideAsync(DecisionOf(action, request, clock), request, fleet, cancellation)
                )
                .Is(
                    Policies.Plan,
                    $"{char.ToLowerInvariant($"{action}"[0])}{$"{action}"[1..]}Work",
                    $"{summary} A dry run gives their combined effect.",
                    [Items, All, Upload.DryRun, Token, .. more, .. WorkFilter.All]
                );
        }
    }

    private static async Task<WorkAnswer> ListAsync(HttpRequest request, LiveFleet fleet)
    {
        var list = await fleet.Work.ListAsync(WorkFilter.Of(request));
        var page = list.Page.Answer(request, item => item);
        return new(page.Items, page.Total, page.Offset, page.Limit, page.Next, list.Kinds);
    }

    private static WorkDecision DecisionOf(WorkAction action, HttpRequest request, TimeProvider clock)
    {
        var (until, note) = (Until.Of(request), Note.Of(request));
        return action == WorkAction.PutOff && !(until > DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime))
                ? throw new ProblemException(Until.Name, "Give a day after today on which the rows are to come back.")
            : note?.Length > Column.MaxTextLength
                ? throw new ProblemException(Note.Name, $"A note may have {Column.MaxTextLength} characters.")
            : new(action, request.Caller().Name, until, note);
    }

    private static async Task<WorkEffect> DecideAsync(
        WorkDecision decision,
        HttpRequest request,
        LiveFleet fleet,
        CancellationToken cancellation
    )
    {
        var (effect, applyAsync) = await fleet.Work.PrepareAsync(await ChosenAsync(request, fleet), decision, cancellation);
        return Token.Of(request) is { } seen && seen != effect.Token ? throw Changed(Token.Name)
            : effect.Rows == 0
                ? throw new ProblemException(
                    Items.Name,
                    effect.Skipped > 0
                        ? "Only recommendations and suspicious or held changes can be accepted. Dismiss the other rows once they are done."
                        : "No row matches.",
                    StatusCodes.Status422UnprocessableEntity
                )
            : Upload.DryRun.Of(request) ? effect
            : await applyAsync();
    }

    private static async Task<IReadOnlyList<WorkItem>> ChosenAsync(HttpRequest request, LiveFleet fleet)
    {
        var names = Items.Of(request).Distinct().ToList();
        if (All.Of(request) == names.Count > 0)
        {
            throw new ProblemException(
                Items.Name,
                names.Count > 0 ? "Give some rows or all, not both." : "Choose some rows, or all that the filters let through."
            );
        }

        if (names.Count == 0)
        {
            return (await fleet.Work.ListAsync(WorkFilter.Of(request) with { Limit = int.MaxValue })).Page.Items;
        }

        var skus = names.ConvertAll(name =>
            name.Split(':', 3) is [_, _, var sku]
                ? sku
                : throw new ProblemException(Items.Name, $"item must be kind:token:sku, not '{name}'.")
        );
        var known = (await fleet.Work.OfPartsAsync([.. skus.Distinct(Ids.Comparer)])).ToDictionary(NameOf, Ids.Comparer);
        return [.. names.Select(name => known.GetValueOrDefault(name) ?? throw Changed(Items.Name)).Distinct()];
    }

    private static ProblemException Changed(string field) =>
        new(field, "The rows have changed since you saw them. Look at them again.", StatusCodes.Status409Conflict);
}
