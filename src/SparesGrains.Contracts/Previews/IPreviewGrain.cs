using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;

namespace SparesGrains.Contracts.Previews;

/// <summary>One trial of a change on copies of the live state.</summary>
[Alias("preview")]
internal interface IPreviewGrain : IGrainWithGuidKey
{
    [ResponseTimeout("00:10:00")]
    Task<Preview> OfEvents(ChangeEvent[] events, CancellationToken cancellation);

    Task Stage(Catalog rows);

    /// <summary>The effect of importing what was staged.</summary>
    [ResponseTimeout("00:30:00")]
    Task<Preview> OfImport(ImportMode mode, CancellationToken cancellation);

    /// <summary>The others whose recommendations must be accepted with all of these.</summary>
    [ResponseTimeout("00:10:00")]
    Task<string[]> PartnersOfAll(string[] skus, CancellationToken cancellation);

    /// <summary>The rows of those nodes that exist, with what belongs to the whole catalog.</summary>
    [ResponseTimeout("00:10:00")]
    Task<FleetRows> Rows(Address[] owners, CancellationToken cancellation);

    /// <summary>For each part, the others whose recommendations must be accepted with its own.</summary>
    Task<string[][]> Partners(string[] skus, CancellationToken cancellation);
}
