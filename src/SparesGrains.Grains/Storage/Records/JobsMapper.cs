using System.Collections.Immutable;
using Riok.Mapperly.Abstractions;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Grains.Audit;
using SparesGrains.Grains.Jobs;

namespace SparesGrains.Grains.Storage.Records;

[Mapper]
internal static partial class JobsMapper
{
    public static StoredJobs ToStored(JobsState state) =>
        new(
            [.. state.Jobs.Select(ToStored)],
            state.Uploads.ToDictionary(pair => pair.Key, pair => ToStored(pair.Value)),
            state.Common.Settings,
            state.Common.ExchangeRates,
            state.TimesApplied
        )
        {
            ServiceGroups = state.Common.ServiceGroups,
            Bureaus = state.Common.Bureaus,
            Sites = state.Common.Sites,
            LruBases = state.Common.LruBases,
            Logs = [.. state.Logs.Select(ToStored)],
            Edited = state.Edited,
        };

    public static JobsState ToWorking(StoredJobs stored) =>
        new()
        {
            Jobs = [.. stored.Jobs.Select(ToWorking)],
            Uploads = stored.Uploads.ToImmutableDictionary(pair => pair.Key, pair => ToWorking(pair.Value)),
            Common = new()
            {
                Settings = stored.Settings,
                ExchangeRates = stored.ExchangeRates,
                ServiceGroups = stored.ServiceGroups,
                Bureaus = stored.Bureaus,
                Sites = stored.Sites,
                LruBases = stored.LruBases,
            },
            TimesApplied = stored.TimesApplied,
            Logs = [.. stored.Logs.Select(ToWorking)],
            Edited = stored.Edited.ToImmutableDictionary(),
        };

    private static partial StoredJob ToStored(Job job);

    private static partial Job ToWorking(StoredJob job);

    private static partial StoredJobLog ToStored(JobLog log);

    private static partial JobLog ToWorking(StoredJobLog log);

    private static partial StoredUpload ToStored(Upload upload);

    private static partial Upload ToWorking(StoredUpload upload);
}
