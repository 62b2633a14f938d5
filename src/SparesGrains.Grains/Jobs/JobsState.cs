using System.Collections.Immutable;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Grains.Audit;

namespace SparesGrains.Grains.Jobs;

/// <summary>The stored pieces of a catalog, or of a patch of single rows.</summary>
internal sealed record Upload(int Pieces, DateTimeOffset Began, ImportMode Mode, bool IsPatch);

internal sealed record JobsState
{
    private const int MostEnded = 50;

    /// <summary>Newest first.</summary>
    public ImmutableList<Job> Jobs { get; init; } = [];

    /// <summary>By the id of the job that will import them.</summary>
    public ImmutableDictionary<string, Upload> Uploads { get; init; } = ImmutableDictionary<string, Upload>.Empty;

    /// <summary>Only what belongs to no part, LRU or machine.</summary>
    public Catalog Common { get; init; } = new();

    /// <summary>Counts the times that a job began to apply its solved states.</summary>
    public int TimesApplied { get; init; }

    /// <summary>Oldest first.</summary>
    public ImmutableList<JobLog> Logs { get; init; } = [];

    /// <inheritdoc cref="IJobsGrain.Edited"/>
    public ImmutableDictionary<string, string?> Edited { get; init; } = ImmutableDictionary<string, string?>.Empty;

    public JobsState With(JobLog log) => this with { Logs = Logs.RemoveAll(known => known.Id == log.Id).Add(log) };

    public Job? Find(string id) => Jobs.Find(job => job.Id == id);

    public JobsState Add(Job job) =>
        Find(job.Id) is not null
            ? this
            : this with
            {
                Jobs = [job, .. Jobs.Where((other, index) => other.IsActive || index < MostEnded - 1)],
            };

    /// <summary>Changes a job, unless it has ended.</summary>
    public JobsState Change(string id, Func<Job, Job> change) =>
        Find(id) is { IsActive: true } job ? this with { Jobs = Jobs.Replace(job, change(job)) } : this;
}
