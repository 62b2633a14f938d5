using SparesGrains.Contracts.Audit;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;

namespace SparesGrains.Contracts.Jobs;

/// <summary>The one queue of imports and reoptimisations, and the owner of what holds for the whole catalog.</summary>
[Alias("jobs")]
internal interface IJobsGrain : IGrainWithIntegerKey
{
    /// <summary>Stores a piece of a catalog. It has no effect until <see cref="Import"/>.</summary>
    Task Stage(string id, int piece, Catalog rows);

    /// <summary>The same for a piece of a patch.</summary>
    Task StageEdits(string id, int piece, RowEdit[] edits);

    /// <param name="origin">Its id is the job's.</param>
    Task<Job> Import(Origin origin, int pieces, ImportMode mode, string? startedBy);

    Task<LogIndex> Log();

    /// <summary>By <see cref="RowEdit.CellId"/>, the values of settings and groups that planners last gave.</summary>
    Task<Dictionary<string, string?>> Edited();

    Task<Job> Reoptimise(string id, string? startedBy);

    /// <summary>Returns once a job is stored that will read the fleet after this call, and cannot be cancelled.</summary>
    Task CatchUp();

    /// <summary>The latest jobs, newest first.</summary>
    Task<Job[]> Latest();

    Task<Job?> Cancel(string id);

    /// <summary>A catalog of only what belongs to no part, LRU or machine.</summary>
    Task<Catalog> Common();
}
