using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Repairs;

/// <summary>An LRU with its types of repair. It tells its parts what it needs, and combines the service that they give.</summary>
internal sealed class LruModel
{
    public LruModel(Lru lru, IEnumerable<RepairLine> lines)
    {
        (Lru, Lines) = (lru, [.. lines]);
        var allowance = lru.WaitAllowance?.Years ?? 0;
        Types =
        [
            .. Lines
                .GroupBy(line => line.RepairType ?? "", Ids.Comparer)
                .OrderBy(type => type.Key, Ids.Comparer)
                .Select(type =>
                {
                    var share = type.Select(line => line.Share).FirstOrDefault(share => share is not null) ?? 1;
                    var shared = new PartUse(lru.Id, type.Key, lru.Repairs.PerYear * share, 1, default, lru.LateCost?.PerYear ?? 0);
                    return new RepairType(
                        type.Key,
                        shared.RepairKey,
                        share,
                        shared.RepairsPerYear,
                        allowance,
                        [
                            .. type.OrderBy(line => line.Sku, Ids.Comparer)
                                .Select(line => new PartNeeded(
                                    line.Sku,
                                    shared with
                                    {
                                        Probability = line.Probability ?? 1,
                                        Need = new(allowance, line.Quantity ?? 1, lru.Site),
                                    }
                                )),
                        ]
                    );
                }),
        ];

        // An LRU that is never repaired, like a type of repair that never occurs, asks nothing of its parts.
        var occurring = Types.Where(type => type.RepairsPerYear > 0).ToArray();
        Targets =
            occurring.Length == 0 ? []
            : lru.TargetScope == TargetScope.EachRepairType ? [.. occurring.Select(type => new RepairTarget([(type, 1)]))]
            : [new([.. occurring.Select(type => (type, type.Share))])];
    }

    public Lru Lru { get; }

    public IReadOnlyList<RepairLine> Lines { get; }

    public RepairType[] Types { get; }

    /// <summary>One for all repairs together, or one for each type.</summary>
    public RepairTarget[] Targets { get; }

    /// <summary>What each of its parts must know of it.</summary>
    public IEnumerable<PartNeeded> Uses => Types.SelectMany(type => type.Parts);

    /// <summary>With the lines of superseded parts moved to their successors.</summary>
    public static LruModel Of(Lru lru, IEnumerable<RepairLine> lines, IReadOnlyList<Supersession> supersessions) =>
        new(lru, Supersession.Move(lines, sku => supersessions.FirstOrDefault(one => Ids.Same(one.Sku, sku))));

    /// <summary>Whether a share of late repairs is within the target. A target of 100% allows none at all.</summary>
    public bool Allows(double late) => Lru.Target < 1 ? Goal.Within(late, 1 - Lru.Target) : late <= 0;

    /// <param name="services">By sku. A part whose service is not known counts as one with no source.</param>
    /// <param name="known">The earlier result for a type of repair whose parts are all as they were.</param>
    public LruPlan Evaluate(Func<string, PartService?> services, Func<RepairType, RepairTypePlan?>? known = null) =>
        LruReport.Of(this, services, known);

    /// <summary>The plan with the service that current practice gives, if that is known for every part.</summary>
    public LruPlan WithToday(LruPlan plan, Func<string, PartService?> servicesToday)
    {
        if (Targets.Length == 0 || Uses.Any(use => servicesToday(use.Sku) is null))
        {
            return plan with { OnTimeRateToday = null, ProblemToday = null };
        }

        var late = Late(servicesToday);
        return plan with
        {
            OnTimeRateToday = 1 - late,
            ProblemToday = Allows(late) ? null : $"The on-time rate of {Phrases.Miss(1 - late, Lru.Target)}.",
        };
    }

    /// <summary>The share of repairs that are late, for the worst of its targets.</summary>
    public double Late(Func<string, PartService?> services) => Targets.Select(target => target.Late(services)).DefaultIfEmpty().Max();
}

internal readonly record struct PartNeeded(string Sku, PartUse Use);

/// <param name="Share">Of the LRU's repairs.</param>
internal sealed record RepairType(string Name, string Key, double Share, double RepairsPerYear, double AllowanceYears, PartNeeded[] Parts);

/// <summary>The repairs that one on-time target holds for: types, each with its weight in the share that is late.</summary>
internal sealed record RepairTarget((RepairType Type, double Weight)[] Types)
{
    /// <summary>The share of these repairs that are late.</summary>
    public double Late(Func<string, PartService?> services, Effort effort = Effort.Full) =>
        Late(Array.ConvertAll(Types, one => JointService.Gather(one.Type, services)), effort);

    /// <param name="services">For each type, in the order of its parts.</param>
    public double Late(PartService[][] services, Effort effort = Effort.Full) =>
        Types.Zip(services, (one, its) => one.Weight * JointService.Late(one.Type, its, fromShelf: false, effort).Share).Sum();
}
