using SparesGrains.Contracts;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Files;
using SparesGrains.Web.Access;
using SparesGrains.Web.Decisions;
using SparesGrains.Web.Desk;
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
                    [.. Upload.OfCatalog, Mode, Confirmation.Confirmed]
                )
                .Produces<ImportAnswer>()
                .Produces<ImportAnswer>(StatusCodes.Status202Accepted)
        );

    /// <summary>Rows that join a fleet may refer to rows that are not in the file. The job checks those.</summary>
    public static async Task<CatalogReading> ReadAsync(
        Upload upload,
        UploadMemory memory,
        ImportMode mode,
        LiveFleet fleet,
        CancellationToken cancellation
    )
    {
        var isFilled = await fleet.Views.OverviewAsync() is not { Parts: 0, Lrus: 0, Machines: 0 };
        var joins = mode == ImportMode.Merge && isFilled;
        var options = await memory.OptionsAsync(joins, cancellation);

        // What is left out of a catalog that replaces the stored one would be removed.
        var mayLoseRows = isFilled && mode == ImportMode.Replace;
        options = options with { IsUpdate = joins, SkipBadRows = options.SkipBadRows && !mayLoseRows };
        var reading = await CatalogReader.ReadAsync(upload.Content, upload.Name, options, cancellation);
        const string Advice = "Bad rows cannot be left out of a catalog that replaces the stored one: their parts would be removed.";
        return mayLoseRows && reading.Report.Advice is not null
            ? reading with
            {
                Report = reading.Report with { Advice = Advice },
            }
            : reading;
    }

    private static async Task<IResult> ImportAsync(HttpRequest request, LiveFleet fleet, CancellationToken cancellation)
    {
        var upload = await Upload.ReceiveAsync(request, "upload");
        var (mode, dryRun) = (Mode.Of(request) ?? ImportMode.Merge, Upload.DryRun.Of(request));
        var memory = UploadMemory.OfCatalogs(fleet, request);
        var (catalog, report) = await ReadAsync(upload, memory, mode, fleet, cancellation);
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

        await memory.RememberAsync(report);
        var job = await fleet.Jobs.ImportAsync(
            catalog,
            mode,
            request.Caller().Name,
            cancellation,
            Confirmation.OriginOf(request, ChangeKind.Import, upload.Name)
        );
        return TypedResults.Accepted(JobRoutes.PathOf(job), answer with { Job = job });
    }
}
