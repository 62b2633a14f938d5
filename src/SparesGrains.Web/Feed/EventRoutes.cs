using System.Text.Json;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Web.Access;
using SparesGrains.Web.Description;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Feed;

/// <param name="Repeats">Events that had been received before. They have no effect.</param>
internal sealed record EventsAccepted(int Accepted, int Repeats);

internal sealed record EventsCleared(int Cleared);

/// <summary>A supplier is told only <paramref name="Pending"/>: the other counts are of others' events too.</summary>
internal sealed record FeedStatus(long Pending, long? Accepted, long? Unmatched);

internal static class EventRoutes
{
    private const int RecentEvents = 100;
    private const int SentEvents = 5000;

    public static void MapEvents(this RouteGroupBuilder api)
    {
        api.MapPost("/events", SendAsync)
            .Is(Policies.Feed, "sendEvents", "Stores CloudEvents: structured, as a batch or in binary mode. One bad event refuses all.")
            .WithMetadata(RequestBodies.Events)
            .Produces<EventsAccepted>(StatusCodes.Status202Accepted);
        api.MapGet("/events", RecentAsync)
            .Is(Policies.View, "listEvents", $"The latest {RecentEvents} events and what became of them, newest first.", Paging.Plain);
        api.MapGet("/events/sent", SentAsync)
            .Is(
                Policies.Feed,
                "listSentEvents",
                "The caller's own latest and unmatched events, and what became of them, newest first.",
                Paging.Plain
            );
        api.MapGet("/events/unmatched", UnmatchedAsync)
            .Is(Policies.View, "listUnmatchedEvents", "Events that fit nothing in the catalog. An import tries them again.", Paging.Plain);
        api.MapDelete("/events/unmatched", async (LiveFleet fleet) => new EventsCleared(await fleet.Feed.ClearUnmatchedAsync()))
            .Is(Policies.Plan, "clearUnmatchedEvents", "Forgets the unmatched events.");
        api.MapGet("/status", StatusAsync)
            .Is(Policies.AnyRole, "getStatus", "pending is 0 only when every accepted event and job has had its whole effect.");
    }

    private static async Task<IResult> SendAsync(HttpRequest request, LiveFleet fleet, TimeProvider clock)
    {
        var body = await CloudEvents.BodyOfAsync(request);
        var isBatch = body.ValueKind == JsonValueKind.Array;
        if (isBatch && body.GetArrayLength() > Limits.BatchLength)
        {
            var detail = $"The batch has {body.GetArrayLength()} events, more than the limit of {Limits.BatchLength}. Send it in parts.";
            return Problem.Of([new("body", detail)], StatusCodes.Status413PayloadTooLarge);
        }

        var errors = new List<EventError>();
        var events = CloudEvents.Read(isBatch ? [.. body.EnumerateArray()] : [body], clock.GetUtcNow(), errors);
        if (errors.Count > 0)
        {
            return Problem.Of([.. errors.Select(error => FieldError.That(Path(error.Index, error.Field), error.Message))]);
        }

        var caller = request.Caller();
        List<FieldError> foreign =
        [
            .. events
                .Index()
                .Where(one => !caller.MaySend(one.Item.Change))
                .Select(one => new FieldError(
                    Path(one.Index, one.Item.Change.Table == Tables.Offers ? "data.supplier" : "type"),
                    caller.Remit()
                )),
        ];
        if (foreign.Count > 0)
        {
            return Problem.Of(foreign, StatusCodes.Status403Forbidden);
        }

        var receipt = await fleet.Feed.SendAsync([.. events.Select(caller.Sign)]);
        return receipt.RetryAfter is { } wait
            ? Problem.InboxFull(wait)
            : TypedResults.Accepted($"{ApiRoutes.Root}/status", new EventsAccepted(receipt.Accepted, receipt.Repeats));

        string Path(int index, string field) => isBatch ? $"[{index}].{field}" : field;
    }

    private static async Task<Paged<EventResource>> RecentAsync(HttpRequest request, LiveFleet fleet) =>
        Paging.Cut(await fleet.Feed.RecentAsync(RecentEvents), request).Answer(request, EventResource.Of);

    private static async Task<Paged<EventResource>> SentAsync(HttpRequest request, LiveFleet fleet) =>
        Paging
            .Cut(await fleet.Feed.SentByAsync(request.Caller().Realm(), request.Caller().Name, SentEvents), request)
            .Answer(request, EventResource.Of);

    private static async Task<Paged<EventResource>> UnmatchedAsync(HttpRequest request, LiveFleet fleet) =>
        (await fleet.Feed.UnmatchedAsync(Paging.QueryOf<PageQuery>(request))).Answer(request, EventResource.Of);

    private static async Task<FeedStatus> StatusAsync(HttpRequest request, LiveFleet fleet)
    {
        var status = await fleet.StatusAsync();
        return request.Caller().Role == Role.Supplier
            ? new(status.Pending, null, null)
            : new(status.Pending, status.Accepted, status.Unmatched);
    }
}
