using SparesGrains.Web.Access;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard;

/// <summary>The dashboard: Razor pages that only read. Their scripts send every write to the API.</summary>
internal static class DashboardSetup
{
    public static IServiceCollection AddDashboard(this IServiceCollection services)
    {
        services
            .AddRazorPages(options =>
            {
                options.RootDirectory = "/Dashboard";
                options.Conventions.AuthorizeFolder("/", Policies.View);
            })
            .ConfigureApplicationPartManager(manager => manager.ApplicationParts.Clear())
            .AddApplicationPart(typeof(DashboardSetup).Assembly);
        return services.AddScoped<Money>();
    }

    public static void MapDashboard(this IEndpointRouteBuilder app)
    {
        app.MapRazorPages();
        app.MapGet("/assets/{name}", Assets.Serve).AllowAnonymous().ExcludeFromDescription();
    }
}
