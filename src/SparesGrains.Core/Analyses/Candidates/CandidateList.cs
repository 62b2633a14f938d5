using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Candidates;

/// <summary>The parts that have no print option: those that need a source, then by saving, and last those that are ruled out.</summary>
internal sealed record CandidateList(PrintAssumptions Assumptions, string? Currency, IReadOnlyList<PrintCandidate> Candidates) : IFinding
{
    /// <summary>As many as a bureau will quote at once.</summary>
    public const int UsualRequest = 50;

    public int WorthAsking { get; } = Candidates.Count(one => one.IsWorthAsking);

    public int RuledOut { get; } = Candidates.Count(one => one.Feasibility == Feasibility.RuledOut);

    public int NotChecked { get; } = Candidates.Count(one => one.Feasibility == Feasibility.NotChecked);

    /// <summary>What the list must not be taken for.</summary>
    public IReadOnlyList<string> Caveats { get; } =
    [
        "This list is economic, and no engineering approval: have each part checked before you order.",
        .. Assumptions.DevelopmentCost > 0
            ? []
            : (string[])
                ["No development cost is counted, so the target prices are too high for parts that must still be designed and qualified."],
        .. Candidates.Any(one => one.Method != Method.Exact)
            ? (string[])
                [
                    "The figures of parts that share repairs or a service group, or are discontinued, are approximate. In tests most such prices were within 2%, and a few far too low.",
                ]
            : [],
    ];

    public string Conclusion
    {
        get
        {
            var first = First(UsualRequest);
            var (needy, saving) = (first.Count(one => one.NeedsSource), first.Sum(one => one.Saving ?? 0));
            var others = needy == 0 ? (first.Count == 1 ? "it" : "they") : "the rest";
            return first.Count == 0
                ? $"None of the {Count(Candidates.Count, "part")} without a print option is both printable and cheaper to print at today's price."
                : $"Ask a bureau about the first {(first.Count == 1 ? "part" : Count(first.Count, "part"))}."
                    + (needy > 0 ? $" {Number(needy)} of them {(needy == 1 ? "needs" : "need")} a source, at any price." : "")
                    + (needy < first.Count ? $" Printed at today's prices, {others} would save {Money(saving, Currency)} a year." : "")
                    + " Say yes to a quote below the target price.";
        }
    }

    /// <summary>Only these parts, in this order.</summary>
    public Outcome<CandidateList> Only(IEnumerable<string> skus)
    {
        var (bySku, wanted) = (Candidates.ToDictionary(one => one.Sku, Ids.Comparer), skus.Distinct(Ids.Comparer).ToList());
        return wanted.Find(sku => !bySku.ContainsKey(sku)) is { } other
            ? NoCandidate(other)
            : new CandidateList(Assumptions, Currency, wanted.ConvertAll(sku => bySku[sku]));
    }

    public static NotApplicable NoCandidate(string sku) =>
        new($"{sku} is no print candidate: it has a print option already, is superseded, or is not in the catalog.");

    /// <summary>Of those that are worth asking about.</summary>
    public List<PrintCandidate> First(int most) => [.. Candidates.Where(one => one.IsWorthAsking).Take(most)];
}
