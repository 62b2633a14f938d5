using Microsoft.AspNetCore.Hosting;
using SparesGrains.Web.Access;
using SparesGrains.Web.Analyses;
using SparesGrains.Web.Candidates;
using SparesGrains.Web.Catalogs;
using SparesGrains.Web.Dashboard;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Decisions;
using SparesGrains.Web.Description;
using SparesGrains.Web.Desk;
using SparesGrains.Web.Feed;
using SparesGrains.Web.Fleet;
using SparesGrains.Web.Groups;
using SparesGrains.Web.Http;
using SparesGrains.Web.Jobs;

namespace SparesGrains.Web;

/// <summary>Puts the API and the dashboard in a host that has a <see cref="Contracts.LiveFleet"/>.</summary>
internal static class WebSetup
{
    public static void AddWeb(this WebApplicationBuilder builder, AccessOptions access)
    {
        builder.WebHost.ConfigureKestrel(kestrel =>
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, Limits.BodyBytes)
        );
        builder.Services.ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions));
        builder.Services.AddAccess(access);
        builder.Services.AddSingleton<LiveAnalyses>();
        builder.Services.AddSingleton<LiveCandidates>();
        builder.Services.AddApiDocument();
        builder.Services.AddDashboard();
    }

    public static void MapWeb(this WebApplication app)
    {
        app.UseMiddleware<ProblemHandling>();
        app.UseBrowserGuards(app.Services.GetRequiredService<AccessOptions>());
        app.UseRoutingWithIds();
        app.Use(NowherePage.ShowWhereNoRouteMatches);
        app.UseAuthentication();
        app.UseAuthorization();
        app.MapHealth();
        app.MapSessions();
        app.MapDashboard();

        var api = app.MapApiGroup();
        api.MapApiDocument();
        api.Tagged("Feed").MapEvents();
        api.Tagged("Feed").MapPriceLists();
        api.Tagged("Catalog").MapImport();
        api.Tagged("Catalog").MapDownloads();
        api.Tagged("Fleet").MapFleet();
        api.Tagged("Decisions").MapDecisions();
        api.Tagged("Decisions").MapWriteBack();
        api.Tagged("Work list").MapWork();
        api.Tagged("Catalog").MapEdits();
        api.Tagged("Log").MapLog();
        ManagerReport.Map(api.Tagged("Fleet"));
        api.Tagged("Service groups").MapGroups();
        api.Tagged("Analyses").MapAnalyses();
        api.Tagged("Analyses").MapCandidates();
        api.Tagged("Jobs").MapJobs();
    }

    private static RouteGroupBuilder Tagged(this RouteGroupBuilder api, string tag) => api.MapGroup("").WithTags(tag);
}
