using System.Text.Json.Serialization;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Grains.Storage.Records;

/// <summary>The job queue, and what holds for the whole catalog.</summary>
/// <param name="Jobs">Newest first.</param>
/// <param name="Uploads">By the id of the job that will import them.</param>
/// <param name="TimesApplied">How often a job has begun to apply its solved states.</param>
internal sealed record StoredJobs(
    IReadOnlyList<StoredJob> Jobs,
    IReadOnlyDictionary<string, StoredUpload> Uploads,
    Settings Settings,
    IReadOnlyList<ExchangeRate> ExchangeRates,
    int TimesApplied
)
{
    public IReadOnlyList<ServiceGroup> ServiceGroups { get; init; } = [];

    public IReadOnlyList<PrintBureau> Bureaus { get; init; } = [];

    public IReadOnlyList<Site> Sites { get; init; } = [];

    public IReadOnlyList<LruBase> LruBases { get; init; } = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<StoredJobLog> Logs { get; init; } = [];

    /// <summary>By cell of the settings and the groups, the last value that a planner gave.</summary>
    public IReadOnlyDictionary<string, string?> Edited { get; init; } = new Dictionary<string, string?>();
}

internal sealed record StoredJob(string Id, StoredJobKind Kind, string? StartedBy, DateTimeOffset Created)
{
    public required StoredJobState State { get; init; }

    public required string Stage { get; init; }

    public double Progress { get; init; }

    public required bool CanCancel { get; init; }

    public DateTimeOffset? Ended { get; init; }

    public StoredOrigin? Origin { get; init; }

    public StoredJobResult? Result { get; init; }

    public IReadOnlyList<string> Problems { get; init; } = [];
}

internal sealed record StoredJobResult(int Parts, int PartsChanged, double AnnualCostBefore, double AnnualCost, int UnmetTargets)
{
    public double LowerBound { get; init; }

    public double? ControllableCost { get; init; }

    public string BoundedProblem { get; init; } = "";

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Pieces">How many records hold the catalog. Each is a catalog with some of its rows, or for a patch a list of edits.</param>
internal sealed record StoredUpload(int Pieces, DateTimeOffset Began, StoredImportMode Mode)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsPatch { get; init; }
}

internal enum StoredJobKind
{
    Import,
    Reoptimisation,
}

internal enum StoredJobState
{
    Queued,
    Running,
    Done,
    Cancelled,
    Failed,
}

internal enum StoredImportMode
{
    Merge,
    Replace,
}
