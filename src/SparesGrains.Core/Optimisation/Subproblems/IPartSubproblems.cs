using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Subproblems;

/// <summary>Where a block's parts are.</summary>
internal interface IPartSubproblems
{
    /// <summary>Puts a question to each item's part. The answers keep the order of the items.</summary>
    TAnswer[] Ask<T, TAnswer>(IReadOnlyList<T> items, Func<T, PartQuestion<TAnswer>> question);
}

internal sealed class PartsAtHand(IEnumerable<PartModel> parts, ParallelRunner runner) : IPartSubproblems
{
    private readonly Dictionary<string, PartModel> bySku = parts.ToDictionary(part => part.Sku, StringComparer.Ordinal);

    public TAnswer[] Ask<T, TAnswer>(IReadOnlyList<T> items, Func<T, PartQuestion<TAnswer>> question) =>
        runner.Select(items, item => Answer(question(item)));

    private TAnswer Answer<TAnswer>(PartQuestion<TAnswer> question) => (TAnswer)question.PutTo(bySku[question.Sku])!;
}
