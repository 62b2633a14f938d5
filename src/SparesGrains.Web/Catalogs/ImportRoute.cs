using SparesGrains.Contracts;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Files;
using SparesGrains.Web.Access;
using SparesGrains.Web.Decisions;
using SparesGrains.Web.Http;
using SparesGrains.Web.Jobs;

namespace SparesGrains.Web.Catalogs;

/// <param name="Rows">How many were read, by table.</param>
/// <param name="Preview">Set for a dry run.</param>
/// <param name="Job">Set for an import.</param>
internal sealed record ImportAnswer(
    bool DryRun,
    IReadOnlyDictionary<string, int> Rows,
    IReadOnlyList<MappedColumn> Mapping,
    IReadOnlyList<Finding> Notices,
    PreviewResource? Preview = null,
    Job? Job = null
);

internal static class ImportRoute
{
    private static readonly Parameter<ImportMode?> Mode = Parameter.Choice<ImportMode>(
        "mode",
        "merge, the default, overwrites the values that the file carries. replace also removes what it does not carry."
    );

    public static void MapImport(this RouteGroupBuilder api) =>
        Upload.Allow(
            api.MapPut("/catalog", ImportAsync)
                .Is(
                    Policies.Plan,
                    "importCatalog",
                    "Imports a workbook, a zip of tables or one table: all of it or nothing.",
                    [.. Upload.OfCatalog, Mode]
                )
                .Produces<ImportAnswer>()
                .Produces<ImportAnswer>(StatusCodes.Status202Accepted)
        );

    /// <summary>Rows that join a fleet may refer to rows that are not in the file. The job checks those.</summary>
    public static async Task<CatalogReading> ReadAsync(
        Upload upload,
        ReadOptions options,
        ImportMode mode,
        LiveFleet fleet,
        CancellationToken cancellation
    )
    {
        var joins = mode == ImportMode.Merge && await fleet.Views.OverviewAsync() is not { Parts: 0, Lrus: 0, Machines: 0 };
        return await CatalogReader.ReadAsync(upload.Content, upload.Name, options with { IsUpdate = joins }, cancellation);
    }

    private static async Task<IResult> ImportAsync(HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var upload = await Upload.ReceiveAsync(request, "upload");
        var (mode, dryRun) = (Mode.Of(request) ?? ImportMode.Merge, Upload.DryRun.Of(request));
        var (catalog, report) = await ReadAsync(upload, Upload.OptionsOf(request), mode, fleet, cancellation);
        if (!report.IsValid)
        {
            return report.Refusal(request);
        }

        var answer = new ImportAnswer(dryRun, catalog.RowCounts(), report.Mapping, report.Notices.For(request));
        if (dryRun)
        {
            var preview = await fleet.Jobs.PreviewImportAsync(catalog, mode, cancellation);
            return preview.Problems.Count > 0
                ? Problem.Of(
                    [.. preview.Problems.Select(problem => new FieldError("file", problem))],
                    StatusCodes.Status422UnprocessableEntity
                )
                : TypedResults.Ok(answer with { Preview = PreviewResource.Of(preview) });
        }

        var job = await fleet.Jobs.ImportAsync(catalog, mode, request.Caller().Name, cancellation);
        return TypedResults.Accepted(JobRoutes.PathOf(job), answer with { Job = job });
    }
}
