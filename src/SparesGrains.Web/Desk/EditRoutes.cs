using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http.HttpResults;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Access;
using SparesGrains.Web.Decisions;
using SparesGrains.Web.Description;
using SparesGrains.Web.Feed;
using SparesGrains.Web.Fleet;
using SparesGrains.Web.Http;
using SparesGrains.Web.Jobs;

namespace SparesGrains.Web.Desk;

/// <summary>A planner's own changes to a part, the settings, the service groups and the sites.</summary>
internal static class EditRoutes
{
    public static void MapEdits(this RouteGroupBuilder api)
    {
        api.MapPatch("/parts/{sku}", EditPartAsync)
            .Is(
                Policies.Plan,
                "editPart",
                "Makes the changes that a what-if tries. An implausible one answers 409 until it is confirmed.",
                Confirmation.Confirmed
            )
            .WithMetadata(RequestBodies.WhatIf);
        api.MapGet("/settings", async (LiveFleet fleet) => (await fleet.Views.CommonAsync()).Settings)
            .Is(Policies.View, "getSettings", "The catalog's settings, without those that have their default.");
        api.MapPatch("/settings", EditSettingsAsync)
            .Is(
                Policies.Plan,
                "editSettings",
                "Changes settings, as an import that plans the fleet again. Null gives one its default.",
                Confirmation.Confirmed
            )
            .WithMetadata(RequestBodies.Row(Tables.Settings));
        api.MapPut("/groups/{group}", EditGroupAsync)
            .Is(Policies.Plan, "editGroup", "Adds a service group or changes one, as an import that plans the fleet again.")
            .WithMetadata(RequestBodies.Row(Tables.ServiceGroups, implied: "group"));
        api.MapGet("/sites", SitesAsync)
            .Is(Policies.View, "listSites", "The sites as the catalog describes them, and what the plan keeps at each.");
        api.MapPut("/sites/{site}", EditSiteAsync)
            .Is(Policies.Plan, "editSite", "Describes a site or changes one, as an import that plans the fleet again.")
            .WithMetadata(RequestBodies.Row(Tables.Sites, implied: "site"));
        api.MapDelete("/groups/{group}", RemoveGroupAsync)
            .Is(Policies.Plan, "removeGroup", "Removes a service group, as an import. Its parts then count as in none.");
    }

    private static async Task<PartResource> EditPartAsync(string sku, HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var (changes, preview) = await WhatIf.ReadAndTryAsync(sku, request, fleet, cancellation);
        Confirmation.Require(request, preview.Review.Values.Select(value => value.Warning));
        var origin = Origin.New(ChangeKind.Edit) with { Confirmed = true };
        await fleet.Feed.SendAllAsync(
            [.. changes.Select(change => PlannerEvents.Of(change, origin, request.Caller().Name, null))],
            cancellation
        );
        return PartResource.Of(await fleet.ExistingPartAsync(sku));
    }

    private static async Task<Accepted<Job>> EditSettingsAsync(HttpRequest request, LiveFleet fleet)
    {
        var edit = EditOf(Tables.Settings, await JsonBody.ReadAsync(request, CloudEvents.Json));
        var common = new FleetRows(await fleet.Views.CommonAsync());
        Confirmation.Require(request, common.EditsTo(common.With([edit])).Select(made => made.Warning));
        return await StartAsync(edit, request, fleet);
    }

    private static async Task<Accepted<Job>> EditGroupAsync(string group, HttpRequest request, LiveFleet fleet)
    {
        var edit = await KeyedEditAsync(Tables.ServiceGroups, group, request);
        return await IsGroupAsync(group, fleet) || edit.After!.ContainsKey("fill_rate_target")
            ? await StartAsync(edit, request, fleet)
            : throw new ProblemException("fill_rate_target", "A new group needs a fill rate target.");
    }

    private static async Task<Accepted<Job>> RemoveGroupAsync(string group, HttpRequest request, LiveFleet fleet) =>
        await IsGroupAsync(group, fleet)
            ? await StartAsync(
                RowEdit.Forcing(Tables.ServiceGroups.Name, new Dictionary<string, string?> { ["group"] = group }, null),
                request,
                fleet
            )
            : throw ProblemException.NotFound(nameof(group), "service group", group);

    private static async Task<bool> IsGroupAsync(string group, LiveFleet fleet) =>
        (await fleet.Views.CommonAsync()).ServiceGroups.Any(one => Ids.Same(one.Id, group));

    private static async Task<SiteList> SitesAsync(LiveFleet fleet) =>
        new((await fleet.Views.CommonAsync()).Sites, (await fleet.Views.OverviewAsync()).Sites);

    private static async Task<Accepted<Job>> EditSiteAsync(string site, HttpRequest request, LiveFleet fleet)
    {
        var (edit, sites) = (await KeyedEditAsync(Tables.Sites, site, request), (await fleet.Views.CommonAsync()).Sites);
        var cells = edit.After!.Select(cell => (Tables.Sites[cell.Key], RowChange.CellOf(Tables.Sites[cell.Key], cell.Value)));
        var row = Tables.Sites.With(sites.FirstOrDefault(one => Ids.Same(one.Id, site)) ?? new() { Id = site }, cells);
        return CatalogChecks.Check(new() { Sites = [row, .. sites.Where(one => !Ids.Same(one.Id, site))] }) is [var problem, ..]
            ? throw new ProblemException(problem.Column, $"{problem.Id}'s depot, {problem.Value}, {problem.Message}.")
            : await StartAsync(edit, request, fleet);
    }

    /// <summary>Of the row whose key is in the path.</summary>
    private static async Task<RowEdit> KeyedEditAsync(Table table, string id, HttpRequest request)
    {
        var body = await JsonBody.ReadAsync(request, CloudEvents.Json);
        if (JsonSerializer.SerializeToNode(body) is JsonObject cells)
        {
            cells[table.Keys[0].Name] = id;
            body = JsonSerializer.SerializeToElement(cells);
        }

        return EditOf(table, body);
    }

    private static RowEdit EditOf(Table table, JsonElement body)
    {
        var errors = new List<FieldError>();
        var cells = EventData.ReadCells(table, body, (field, message) =>
            errors.Add(FieldError.That(field == "data" ? "body" : field["data.".Length..], message))
        ) ?? throw new ProblemException(Problem.Of(errors));
        Dictionary<string, string?> Texts(bool isKey) =>
            cells.Where(cell => cell.Key.IsKey == isKey).ToDictionary(cell => cell.Key.Name, cell => RowChange.TextOf(cell.Value));
        return RowEdit.Forcing(table.Name, Texts(isKey: true), Texts(isKey: false));
    }

    private static async Task<Accepted<Job>> StartAsync(RowEdit edit, HttpRequest request, LiveFleet fleet)
    {
        var job = await fleet.Jobs.PatchAsync([edit], Origin.New(ChangeKind.Edit) with { Confirmed = true }, request.Caller().Name);
        return TypedResults.Accepted(JobRoutes.PathOf(job), job);
    }
}

/// <param name="Described">The rows of the sites table. Any other site is a depot.</param>
internal sealed record SiteList(IReadOnlyList<Site> Described, IReadOnlyList<SiteTotals> Items);
