using SparesGrains.Contracts.Jobs;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Batch;

namespace SparesGrains.Grains.Jobs;

/// <summary>What an import brings: a catalog, or edits of single rows.</summary>
internal sealed record Import
{
    public Catalog? Rows { get; init; }

    public ImportMode Mode { get; init; }

    public IReadOnlyList<RowEdit> Edits { get; init; } = [];
}

/// <summary>The catalog that a job or its preview is to plan: the live one, with the import if there is one.</summary>
/// <param name="Problems">Why it cannot be planned.</param>
internal sealed record JobCatalog(Catalog Catalog, HistoryEffect History, IReadOnlyList<string> Problems)
{
    private const int MostProblems = 100;

    /// <summary>Those from the live catalog to this one. They are worked out as they are read.</summary>
    public IEnumerable<RowEdit> Edits { get; init; } = [];

    public static JobCatalog Of(FleetInputs live, Import? import, DateOnly today)
    {
        var stored = live.CatalogOn(today);
        if (import is null)
        {
            return new(stored, HistoryEffect.None, []);
        }

        var (catalog, history) =
            import.Rows is not { } rows ? (new FleetRows(stored).With(import.Edits).Catalog, HistoryEffect.None)
            : import.Mode == ImportMode.Replace ? (rows, HistoryMerge.OfReplacing(stored.History, rows.History))
            : CatalogMerge.Merge(stored, rows);
        var problems = CatalogChecks.Check(catalog);
        string[] more = problems.Count > MostProblems ? [$"and {Phrases.Count(problems.Count - MostProblems, "more problem")}"] : [];
        return new(
            catalog,
            problems.Count == 0 ? history : HistoryEffect.None,
            [.. problems.Take(MostProblems).Select(problem => problem.ToString()), .. more]
        )
        {
            Edits = problems.Count == 0 ? new FleetRows(stored).EditsTo(new(catalog)) : [],
        };
    }

    /// <summary>Whether the models are at fault, and not the cluster. They do no I/O, so trying again would fail again.</summary>
    public static bool IsModelFault(Exception fault) =>
        fault is not (OutOfMemoryException or OperationCanceledException or OrleansException or TimeoutException);

    public static string ProblemOf(Exception fault) => $"The planner failed: {fault.Message}";
}
