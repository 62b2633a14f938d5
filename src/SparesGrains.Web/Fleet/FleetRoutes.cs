using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Access;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Fleet;

internal static class FleetRoutes
{
    private static readonly Parameter<PartSort?> PartOrder = Parameter.Choice<PartSort>("sort", "Default: sku.");
    private static readonly Parameter<LruSort?> LruOrder = Parameter.Choice<LruSort>("sort", "margin is the on-time rate less the target.");
    private static readonly Parameter<MachineSort?> MachineOrder = Parameter.Choice<MachineSort>("sort", "Default: machine.");
    private static readonly Parameter<PartFilter?> Filter = Parameter.Choice<PartFilter>(
        "filter",
        "open and dismissed are recommendations."
    );
    private static readonly Parameter<SupplyOption?> Option = Parameter.Choice<SupplyOption>("option", "The plan's option.");
    private static readonly Parameter<string?> Source = Parameter.Text("source", "The plan's supplier or machine.");
    private static readonly Parameter<string?> Group = Parameter.Text("group", "Only the parts that count in this service group.");
    private static readonly Parameter<bool> Unmet = Parameter.Flag("unmet", "Only LRUs that miss their target.");

    private static readonly Parameter<bool> UnmetToday = Parameter.Flag("unmet_today", "Only LRUs whose target current practice misses.");

    public static Parameter<ActionKind?> Action { get; } = Parameter.Choice<ActionKind>("action", "Only this kind.");

    public static Parameter<string?> Site { get; } =
        Parameter.Text("site", "Only what concerns this site. Parts are then sorted by their figures there.");

    public static Parameter[] PartFilters { get; } = [PartOrder, Filter, Option, Source, Group, Site];

    public static void MapFleet(this RouteGroupBuilder api)
    {
        api.MapGet("/fleet", (LiveFleet fleet) => fleet.Views.OverviewAsync())
            .Is(Policies.View, "getFleet", "The fleet's cost, its mix of options, its unmet targets and the latest changes of plan.");
        api.MapGet("/parts", PartsAsync).Is(Policies.View, "listParts", "The parts with their plans.", [.. Paging.Sorted, .. PartFilters]);
        api.MapGet("/parts/{sku}", PartAsync).Is(Policies.View, "getPart", "A part's plan, options, inputs and history.");
        api.MapGet("/actions", ActionsAsync)
            .Is(
                Policies.View,
                "listActions",
                "What to order, transfer, expedite or cancel now, and what is in excess, most urgent first.",
                [.. Paging.Searched, Action, Site]
            );
        api.MapGet("/lrus", LrusAsync)
            .Is(Policies.View, "listLrus", "The LRUs with their service.", [.. Paging.Sorted, LruOrder, Unmet, UnmetToday]);
        api.MapGet("/lrus/{lru}", LruAsync).Is(Policies.View, "getLru", "An LRU's service, inputs, parts and history.");
        api.MapGet("/machines", MachinesAsync)
            .Is(Policies.View, "listMachines", "The machines with their loads.", [.. Paging.Sorted, MachineOrder]);
        api.MapGet("/machines/{machine}", MachineAsync).Is(Policies.View, "getMachine", "A machine's load, inputs and history.");
        api.MapGet("/changes", ChangeStream.Follow)
            .Is(Policies.View, "followChanges", "Server-sent events: change, at once and whenever something changes, and heartbeat.")
            .Produces<FleetNews>(contentType: "text/event-stream");
    }

    public static async Task<PartView> ExistingPartAsync(this LiveFleet fleet, string sku) =>
        await fleet.Views.PartAsync(sku) ?? throw ProblemException.NotFound(nameof(sku), "part", sku);

    /// <summary>With the parts that its recommendation is safe only with.</summary>
    public static async Task<PartView> WithPartnersAsync(this LiveFleet fleet, PartView part, CancellationToken cancellation) =>
        part with
        {
            Recommendation = (await fleet.Decisions.WithPartnersAsync([part.Recommendation], cancellation))[0],
        };

    public static ActionQuery ActionQueryOf(HttpRequest request) =>
        Paging.QueryOf<ActionQuery>(request) with
        {
            Kind = Action.Of(request),
            Site = Site.Of(request),
        };

    public static PartQuery PartQueryOf(HttpRequest request) =>
        Paging.QueryOf<PartQuery>(request) with
        {
            Sort = PartOrder.Of(request) ?? PartSort.Sku,
            Filter = Filter.Of(request) ?? PartFilter.All,
            Option = Option.Of(request),
            Source = Source.Of(request),
            Group = Group.Of(request),
            Site = Site.Of(request),
        };

    private static async Task<Paged<PartSummary>> PartsAsync(HttpRequest request, LiveFleet fleet) =>
        (await fleet.Views.PartsAsync(PartQueryOf(request))).Answer(request, PartSummary.Of);

    private static async Task<PartResource> PartAsync(string sku, LiveFleet fleet, CancellationToken cancellation) =>
        PartResource.Of(await fleet.WithPartnersAsync(await fleet.ExistingPartAsync(sku), cancellation));

    private static async Task<Paged<StockAction>> ActionsAsync(HttpRequest request, LiveFleet fleet) =>
        (await fleet.Views.ActionsAsync(ActionQueryOf(request))).Answer(request, action => action);

    private static async Task<Paged<LruSummary>> LrusAsync(HttpRequest request, LiveFleet fleet)
    {
        var query = Paging.QueryOf<LruQuery>(request) with
        {
            Sort = LruOrder.Of(request) ?? LruSort.Lru,
            UnmetOnly = Unmet.Of(request),
            UnmetTodayOnly = UnmetToday.Of(request),
        };
        return (await fleet.Views.LrusAsync(query)).Answer(request, LruSummary.Of);
    }

    private static async Task<Paged<MachineSummary>> MachinesAsync(HttpRequest request, LiveFleet fleet)
    {
        var query = Paging.QueryOf<MachineQuery>(request) with { Sort = MachineOrder.Of(request) ?? MachineSort.Machine };
        return (await fleet.Views.MachinesAsync(query)).Answer(request, MachineSummary.Of);
    }

    private static async Task<LruResource> LruAsync(string lru, LiveFleet fleet) =>
        LruResource.Of(await fleet.Views.LruAsync(lru) ?? throw ProblemException.NotFound(nameof(lru), "LRU", lru));

    private static async Task<MachineResource> MachineAsync(string machine, LiveFleet fleet) =>
        MachineResource.Of(await fleet.Views.MachineAsync(machine) ?? throw ProblemException.NotFound(nameof(machine), "machine", machine));
}
