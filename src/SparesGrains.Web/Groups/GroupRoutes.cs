using Microsoft.AspNetCore.Http.HttpResults;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Analyses.Frontiers;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Access;
using SparesGrains.Web.Analyses;
using SparesGrains.Web.Http;
using SparesGrains.Web.Jobs;

namespace SparesGrains.Web.Groups;

/// <summary>The service groups, what each level of service would cost them, and their targets.</summary>
internal static class GroupRoutes
{
    private static readonly Parameter<string?> Group = Parameter.Text(
        "group",
        "The service group. Default: all parts that are in no other."
    );

    private static readonly Parameter<double?> FillRate = Parameter.Number(
        "fill_rate",
        "The share of the group's direct demand to serve from the shelf.",
        "a share above 0 and below 1, such as 0.95",
        share => share is > 0 and < 1
    );

    private static readonly Parameter<double?> StockBudget = Parameter.Number(
        "stock_budget",
        "The most that the group's stock may be worth.",
        "an amount of 0 or more, such as 2500000",
        amount => amount >= 0
    );

    public static void MapGroups(this RouteGroupBuilder api)
    {
        api.MapGet("/groups", ListAsync)
            .Is(Policies.View, "listGroups", "The service groups with their fill rates, by name.", Paging.Plain);
        api.MapPut("/groups/{group}/target", SetTargetAsync)
            .Is(
                Policies.Plan,
                "setGroupTarget",
                "Sets a group's target, as an import that plans the fleet again. The group fleet need not exist yet.",
                FillRate
            );
        api.MapGet("/frontier", FrontierAsync)
            .Is(
                Policies.View,
                "getFrontier",
                "Stock value against service, with the flat target, today's practice, and the point of a fill rate or a budget. It plans the fleet.",
                Group,
                FillRate,
                StockBudget
            );
    }

    private static async Task<Paged<GroupPlan>> ListAsync(HttpRequest request, LiveFleet fleet) =>
        Paging.Cut(await fleet.Views.GroupsAsync(), request).Answer(request, group => group.Plan);

    private static async Task<Accepted<Job>> SetTargetAsync(
        string group,
        HttpRequest request,
        LiveFleet fleet,
        CancellationToken cancellation
    )
    {
        var target = FillRate.Of(request) ?? throw new ProblemException(FillRate.Name, "Give the target, such as ?fill_rate=0.95.");
        var common = await fleet.Views.CommonAsync();
        var row = common.ServiceGroups.FirstOrDefault(one => Ids.Same(one.Id, group));
        if (row is null && !Ids.Same(group, GroupDirectory.Fleet))
        {
            throw ProblemException.NotFound(nameof(group), "service group", group);
        }

        // Only what it takes, so that an import that is waiting keeps its other cells.
        var before = new Catalog
        {
            Settings = new() { FleetFillRateTarget = Ids.Same(group, GroupDirectory.Fleet) ? common.Settings.FleetFillRateTarget : null },
            ServiceGroups = row is null ? [] : [new() { Id = row.Id, FillRateTarget = row.FillRateTarget }],
        };
        var job = await fleet.Jobs.ImportAsync(
            FrontierAnalysis.WithTarget(before, group, target),
            ImportMode.Merge,
            request.Caller().Name,
            cancellation,
            Origin.New(ChangeKind.Edit)
        );
        return TypedResults.Accepted(JobRoutes.PathOf(job), job);
    }

    private static async Task<FrontierResult> FrontierAsync(HttpRequest request, LiveAnalyses analyses, CancellationToken cancellation)
    {
        var (fillRate, budget) = (FillRate.Of(request), StockBudget.Of(request));
        return fillRate is not null && budget is not null
            ? throw new ProblemException(FillRate.Name, "Give fill_rate or stock_budget, not both.")
            : AnalysisRoutes.ResultOf((await analyses.FrontierAsync(Group.Of(request), cancellation)).Result(fillRate, budget));
    }
}
