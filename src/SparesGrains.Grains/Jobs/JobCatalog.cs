using SparesGrains.Contracts.Jobs;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Batch;

namespace SparesGrains.Grains.Jobs;

/// <summary>The catalog that a job or its preview is to plan: the live one, with the import if there is one.</summary>
/// <param name="Problems">Why it cannot be planned.</param>
internal sealed record JobCatalog(Catalog Catalog, HistoryEffect History, IReadOnlyList<string> Problems)
{
    private const int MostProblems = 100;

    public static JobCatalog Of(FleetInputs live, Catalog? import, ImportMode mode, DateOnly today)
    {
        var stored = live.CatalogOn(today);
        if (import is null)
        {
            return new(stored, HistoryEffect.None, []);
        }

        var (catalog, history) =
            mode == ImportMode.Replace
                ? (import, HistoryMerge.OfReplacing(stored.History, import.History))
                : CatalogMerge.Merge(stored, import);
        var problems = CatalogChecks.Check(catalog);
        string[] more = problems.Count > MostProblems ? [$"and {Phrases.Count(problems.Count - MostProblems, "more problem")}"] : [];
        return new(
            catalog,
            problems.Count == 0 ? history : HistoryEffect.None,
            [.. problems.Take(MostProblems).Select(problem => problem.ToString()), .. more]
        );
    }

    /// <summary>Whether the models are at fault, and not the cluster. They do no I/O, so trying again would fail again.</summary>
    public static bool IsModelFault(Exception fault) =>
        fault is not (OutOfMemoryException or OperationCanceledException or OrleansException or TimeoutException);

    public static string ProblemOf(Exception fault) => $"The planner failed: {fault.Message}";
}
