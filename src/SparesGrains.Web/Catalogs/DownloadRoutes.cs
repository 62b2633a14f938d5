using System.IO.Compression;
using System.Text;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.LeadTimes;
using SparesGrains.Files.Writing;
using SparesGrains.Web.Access;
using SparesGrains.Web.Analyses;
using SparesGrains.Web.Fleet;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Catalogs;

/// <summary>Files of the live fleet. Each is written whole before its first byte is sent, so a failure never looks like a short file.</summary>
internal static class DownloadRoutes
{
    public const string CsvType = "text/csv; charset=utf-8";
    private const string ZipType = "application/zip";
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    private const string TemplateNames = "catalog.xlsx, price_list.csv, or a table such as parts.csv";

    public static void MapDownloads(this RouteGroupBuilder api)
    {
        api.MapGet("/plan.csv", PlanTableAsync)
            .Produces<Stream>(contentType: CsvType)
            .Is(Policies.View, "getPlanTable", "The live plan, a row a part.", [.. Paging.Unpaged, .. FleetRoutes.PartFilters]);
        api.MapGet("/site_plan.csv", SitePlanTableAsync)
            .Produces<Stream>(contentType: CsvType)
            .Is(
                Policies.View,
                "getSitePlanTable",
                "The live plan, a row for each part and site.",
                [.. Paging.Unpaged, .. FleetRoutes.PartFilters]
            );
        api.MapGet("/actions.csv", ActionTableAsync)
            .Produces<Stream>(contentType: CsvType)
            .Is(
                Policies.View,
                "getActionTable",
                "What to do about the stock now, a row an action.",
                Paging.Search,
                FleetRoutes.Action,
                FleetRoutes.Site
            );
        api.MapGet("/lead-times.csv", LeadTimeTableAsync)
            .Produces<Stream>(contentType: CsvType)
            .Is(Policies.View, "getLeadTimeTable", "Each offer's lead time as quoted and as the received purchase orders show it.");
        api.MapGet("/plan.xlsx", PlanWorkbookAsync)
            .Produces<Stream>(contentType: WorkbookType)
            .Is(Policies.View, "getPlanWorkbook", "The live plan as a formatted workbook.");
        api.MapGet("/catalog", CatalogAsync)
            .Produces<Stream>(contentType: ZipType)
            .Is(Policies.View, "exportCatalog", "The live catalog as a zip of tables, which an import reads back unchanged.");
        api.MapGet("/export", ExportAsync)
            .Produces<Stream>(contentType: ZipType)
            .Is(Policies.View, "exportAll", "A zip of the files of 'spares plan --out', with the catalog under catalog/.");
        api.MapGet("/templates/{name}", TemplateAsync)
            .Produces<Stream>(contentType: CsvType, additionalContentTypes: WorkbookType)
            .Is(Policies.AnyRole, "getTemplate", $"A file to fill in: {TemplateNames}.");
    }

    private static async Task<IResult> PlanTableAsync(HttpRequest request, LiveFleet fleet)
    {
        var parts = await fleet.Views.PartsAsync(FleetRoutes.PartQueryOf(request) with { Limit = int.MaxValue });
        return Download(request, "plan.csv", CsvType, file => Csv.Write(file, PlanColumns.Parts, parts.Items.Select(row => row.Plan)));
    }

    private static async Task<IResult> SitePlanTableAsync(HttpRequest request, LiveFleet fleet)
    {
        var query = FleetRoutes.PartQueryOf(request) with { Limit = int.MaxValue };
        var points = PlanColumns.StockPointRows((await fleet.Views.PartsAsync(query)).Items.Select(row => row.Plan));
        return Download(request, "site_plan.csv", CsvType, file =>
            Csv.Write(file, PlanColumns.StockPoints, points.Where(point => query.Site is null || Ids.Same(query.Site, point.Site)))
        );
    }

    private static async Task<IResult> ActionTableAsync(HttpRequest request, LiveFleet fleet)
    {
        var actions = await fleet.Views.ActionsAsync(FleetRoutes.ActionQueryOf(request) with { Limit = int.MaxValue });
        return Download(request, "actions.csv", CsvType, file => Csv.Write(file, PlanColumns.Actions, actions.Items));
    }

    private static async Task<IResult> LeadTimeTableAsync(HttpRequest request, LiveAnalyses analyses, CancellationToken cancellation)
    {
        var records = await analyses.OfCatalogAsync((catalog, options) => LeadTimeRecord.AllOf(catalog, options.Today), cancellation);
        return Download(request, "lead_times.csv", CsvType, file => Csv.Write(file, PlanColumns.LeadTimes, records));
    }

    private static async Task<IResult> PlanWorkbookAsync(HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var (live, file) = (await fleet.Views.ExportAsync(cancellation), Spool.Create(request.HttpContext));
        await PlanWorkbook.WriteAsync(live.Plan, file, NotesOf(live), cancellation);
        return Download(file, "plan.xlsx", WorkbookType);
    }

    private static async Task<IResult> CatalogAsync(HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var live = await fleet.Views.ExportAsync(cancellation);
        return Download(request, "catalog.zip", ZipType, file => CatalogWriter.WriteZip(live.Catalog, file));
    }

    private static async Task<IResult> ExportAsync(HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var live = await fleet.Views.ExportAsync(cancellation);
        var folder = Directory.CreateTempSubdirectory("spares-export-");
        try
        {
            PlanWriter.Write(live.Plan, folder.FullName, NotesOf(live));
            CatalogWriter.WriteFolder(live.Catalog, Path.Combine(folder.FullName, "catalog"));
            return Download(request, "export.zip", ZipType, file => ZipFile.CreateFromDirectory(folder.FullName, file));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<IResult> TemplateAsync(string name, HttpContext context)
    {
        if (name == "catalog.xlsx")
        {
            var file = Spool.Create(context);
            await Templates.WriteWorkbookAsync(file, context.RequestAborted);
            return Download(file, name, WorkbookType);
        }

        return name.EndsWith(".csv", StringComparison.Ordinal) && Templates.Csv(name[..^".csv".Length]) is { } table
            ? Results.File(Encoding.UTF8.GetBytes(table), CsvType, name)
            : throw new ProblemException(
                nameof(name),
                $"There is no template '{name}'. Ask for {TemplateNames}.",
                StatusCodes.Status404NotFound
            );
    }

    private static PlanNotes NotesOf(LiveExport live) => PlanNotes.Of(live.Catalog, DateOnly.FromDateTime(DateTime.UtcNow));

    public static IResult Download(HttpRequest request, string name, string mediaType, Action<Stream> write)
    {
        var file = Spool.Create(request.HttpContext);
        write(file);
        return Download(file, name, mediaType);
    }

    public static IResult Download(FileStream file, string name, string mediaType)
    {
        file.Position = 0;
        return Results.File(file, mediaType, name);
    }
}
