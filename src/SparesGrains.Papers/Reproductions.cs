using SparesGrains.Papers.Grootens;
using SparesGrains.Papers.Knofius;
using SparesGrains.Papers.Peron;
using SparesGrains.Papers.Pijnappels;
using SparesGrains.Papers.Tang;

namespace SparesGrains.Papers;

/// <summary>The five papers. Each is computed when it is asked for.</summary>
internal static class Reproductions
{
    private static readonly (string Paper, string Source, Func<IReadOnlyList<FigureTable>> Compute)[] Papers =
    [
        ("grootens", "Grootens: additive manufacturing for SRU production", GrootensTables.Compute),
        ("pijnappels", "Pijnappels (2019): in-house, outsourced and dual AM supply", PijnappelsTables.Compute),
        ("tang", "Tang (2017): repairables under a budget", TangTables.Compute),
        ("peron", "Peron, Knofius, Basten and Sgarbossa (2021): failure rate uncertainty", PeronTables.Compute),
        ("knofius", "Knofius, van der Heijden and Zijm (2019): moving to AM", KnofiusTables.Compute),
    ];

    public static IEnumerable<string> Names => Papers.Select(paper => paper.Paper);

    public static Reproduction Of(string name)
    {
        var (paper, source, compute) = Papers.Single(paper => paper.Paper == name);
        return new(paper, source, compute());
    }
}
