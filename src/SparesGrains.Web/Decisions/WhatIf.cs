using System.Text.Json;
using System.Text.Json.Nodes;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Previews;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Web.Feed;
using SparesGrains.Web.Fleet;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Decisions;

/// <summary>Tries changed rows of one part. Each row is read as the data of an event, with the sku taken from the path.</summary>
internal static class WhatIf
{
    public static async Task<PreviewResource> TryAsync(string sku, HttpRequest request, LiveFleet fleet, CancellationToken cancellation) =>
        PreviewResource.Of((await ReadAndTryAsync(sku, request, fleet, cancellation)).Preview);

    /// <summary>A trial is a planner's own, so nothing in it is held.</summary>
    public static ChangeEvent EventOf(string id, RowChange change) =>
        new("urn:spares:what-if", id, change) { Origin = new("what-if", ChangeKind.Edit) { Confirmed = true } };

    public static async Task<(IReadOnlyList<RowChange> Changes, Preview Preview)> ReadAndTryAsync(
        string sku,
        HttpRequest request,
        LiveFleet fleet,
        CancellationToken cancellation
    )
    {
        var body = await JsonBody.ReadAsync(request, CloudEvents.Json);
        var part = await fleet.ExistingPartAsync(sku);
        var errors = new List<FieldError>();
        var rows = RowsOf(body, errors);
        var changes = rows.Select(row => ChangeOf(row, part.Plan.Sku, errors)).ToList();
        if (errors.Count > 0)
        {
            throw new ProblemException(Problem.Of(errors));
        }

        var preview = await fleet.Feed.PreviewAsync([.. rows.Zip(changes, (row, change) => EventOf(row.Path, change!))], cancellation);

        // "Nothing changes" would be a wrong answer to a change that could not be tried.
        errors.AddRange(
            preview.Events.Where(one => one.Outcome == EventOutcome.Unmatched).Select(one => new FieldError(one.Event.Id, one.Summary))
        );
        return errors.Count > 0
            ? throw new ProblemException(Problem.Of(errors, StatusCodes.Status422UnprocessableEntity))
            : ([.. changes.OfType<RowChange>()], preview);
    }

    private static List<Row> RowsOf(JsonElement body, List<FieldError> errors)
    {
        var rows = new List<Row>();
        foreach (var member in body.ValueKind == JsonValueKind.Object ? body.EnumerateObject().ToList() : [])
        {
            switch (member.Name, member.Value.ValueKind)
            {
                case ("part", _):
                    rows.Add(new(member.Name, EventTypes.PartChanged, member.Value));
                    break;
                case ("offers" or "builds" or "stock_points", JsonValueKind.Array):
                    var type = EventTypes.All.First(one => EventTypes.TableOf(one)!.Name == member.Name);
                    rows.AddRange(member.Value.EnumerateArray().Select((row, index) => new Row($"{member.Name}[{index}]", type, row)));
                    break;
                default:
                    errors.Add(FieldError.That(member.Name, "is not one of part (an object), offers, builds and stock_points (lists)"));
                    break;
            }
        }

        return rows.Count + errors.Count is > 0 and <= Limits.BatchLength
            ? rows
            : throw new ProblemException(
                "body",
                $$"""The body must change 1 to {{Limits.BatchLength}} rows, such as {"offers": [{"supplier": "OEM", "price": 50}]}."""
            );
    }

    private static RowChange? ChangeOf(Row row, string sku, List<FieldError> errors)
    {
        var data = row.Data;
        if (JsonSerializer.SerializeToNode(data) is JsonObject cells)
        {
            if (cells["sku"] is { } named && !Ids.Same(named.ToString().Trim(), sku))
            {
                errors.Add(FieldError.That($"{row.Path}.sku", "must be the part in the path, or be left out"));
            }

            cells["sku"] = sku;
            data = JsonSerializer.SerializeToElement(cells);
        }

        return EventData.Read(row.Type, data, (field, message) => errors.Add(FieldError.That(row.Path + field["data".Length..], message)));
    }

    private sealed record Row(string Path, string Type, JsonElement Data);
}
