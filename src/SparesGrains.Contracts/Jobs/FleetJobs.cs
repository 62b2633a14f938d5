using SparesGrains.Contracts.Previews;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;

namespace SparesGrains.Contracts.Jobs;

/// <summary>Imports and reoptimisations.</summary>
internal sealed class FleetJobs(IGrainFactory grains, TimeProvider clock)
{
    private const int EditsInAPiece = 2000;

    /// <summary>Returns once the catalog is stored. The job then applies all of it or, if it fails, none.</summary>
    public async Task<Job> ImportAsync(
        Catalog catalog,
        ImportMode mode,
        string? startedBy,
        CancellationToken cancellation,
        Origin? origin = null
    )
    {
        origin ??= Origin.New(ChangeKind.Import);
        var pieces = CatalogPieces.Split(catalog);
        foreach (var (index, piece) in pieces.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            await grains.Jobs().Stage(origin.Id, index, piece);
        }

        return await grains.Jobs().Import(origin, pieces.Count, mode, startedBy);
    }

    /// <summary>The same for edits of single rows. Each is made only where its cells then hold what it expects.</summary>
    public async Task<Job> PatchAsync(IReadOnlyList<RowEdit> edits, Origin origin, string? startedBy)
    {
        var pieces = edits.Chunk(EditsInAPiece).ToList();
        foreach (var (index, piece) in pieces.Index())
        {
            await grains.Jobs().StageEdits(origin.Id, index, piece);
        }

        return await grains.Jobs().Import(origin, pieces.Count, default, startedBy);
    }

    /// <summary>What the import would do. It takes as long as planning the fleet.</summary>
    public async Task<Preview> PreviewImportAsync(Catalog catalog, ImportMode mode, CancellationToken cancellation)
    {
        var preview = grains.GetGrain<IPreviewGrain>(Guid.NewGuid());
        foreach (var piece in CatalogPieces.Split(catalog))
        {
            cancellation.ThrowIfCancellationRequested();
            await preview.Stage(piece);
        }

        return await preview.OfImport(mode, cancellation);
    }

    /// <summary>Queues a reoptimisation, or gives the one that is already waiting.</summary>
    public Task<Job> ReoptimiseAsync(string? startedBy) => grains.Jobs().Reoptimise(NewId(), startedBy);

    /// <summary>The last 50 jobs, newest first. It is empty only before the first import.</summary>
    public async Task<IReadOnlyList<Job>> LatestAsync() => await grains.Jobs().Latest();

    public async Task<Job?> FindAsync(string id) => (await LatestAsync()).FirstOrDefault(job => job.Id == id);

    /// <summary>The job as it then stands, which is not cancelled if it was too late. Null if there is no such job.</summary>
    public Task<Job?> CancelAsync(string id) => grains.Jobs().Cancel(id);

    private string NewId() => Guid.CreateVersion7(clock.GetUtcNow()).ToString("N");
}
