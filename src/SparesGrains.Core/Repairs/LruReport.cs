using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Repairs;

/// <summary>Puts an LRU's service together from its parts', with the bounds of Grootens 6.4 to 6.9 and the causes of lateness.</summary>
internal static class LruReport
{
    public static LruPlan Of(LruModel model, Func<string, PartService?> services, Func<RepairType, RepairTypePlan?>? known)
    {
        var lru = model.Lru;
        var lines = model
            .Types.SelectMany(
                type => type.Parts.Zip(JointService.Gather(type, services)),
                (type, part) => new Line(type, part.First.Use, part.Second, part.Second.Of(part.First.Use.Need))
            )
            .ToList();
        var types = model
            .Types.Select(type => known?.Invoke(type) ?? Describe(type, lines.FindAll(line => ReferenceEquals(line.Type, type))))
            .ToArray();
        var occurring = types.Where((_, index) => model.Types[index].RepairsPerYear > 0).ToList();
        var late = occurring.Sum(type => type.Share * (1 - type.OnTimeRate));
        var onTime =
            lru.TargetScope == TargetScope.EachRepairType && occurring.Count > 0 ? occurring.Min(type => type.OnTimeRate) : 1 - late;
        var causes = lines
            .GroupBy(line => line.Part.Sku, Ids.Comparer)
            .Select(part => (part.First().Part, Repairs: part.Sum(line => line.Use.RequestsPerYear * line.Service.Late)))
            .Where(cause => cause.Repairs > 1e-10)
            .OrderByDescending(cause => cause.Repairs)
            .ToList();
        var (met, total) = (model.Allows(1 - onTime), causes.Sum(cause => cause.Repairs));
        return new LruPlan
        {
            Lru = lru.Id,
            Name = lru.Name,
            OnTimeRate = onTime,
            Target = lru.Target,
            Met = met,
            Method = occurring.Select(type => type.Method).DefaultIfEmpty().Max(),
            FillRate = 1 - occurring.Sum(type => type.Share * (1 - type.FillRate)),
            LateRepairsPerYear = lru.Repairs.PerYear * late,
            MeanWaitDays = Duration.FromYears(lines.Sum(line => line.Type.Share * line.Use.Probability * line.Service.YearsWaited)).Days,
            RepairTypes = types,
            Causes = [.. causes.Select(cause => new LateCause(cause.Part.Sku, cause.Repairs, cause.Repairs / total))],
            Problem = met ? null : Problem(lru, onTime, causes.ConvertAll(cause => cause.Part)),
        };
    }

    private static RepairTypePlan Describe(RepairType type, List<Line> lines)
    {
        PartService[] services = [.. lines.Select(line => line.Part)];
        var late = JointService.Late(type, services, fromShelf: false, Effort.Full);
        var isAnyWaitLate = type.AllowanceYears == 0 && lines.TrueForAll(line => line.Service.Late == line.Service.NotFromShelf);
        var waiting = isAnyWaitLate ? late : JointService.Late(type, services, fromShelf: true, Effort.Full);
        double Overdue(Line line) => line.Use.RequestsPerYear * line.Service.YearsLate;
        return new(
            type.Name,
            type.Share,
            1 - late.Share,
            1 - Math.Max(waiting.Share, late.Share),
            late.Method > waiting.Method ? late.Method : waiting.Method,
            1 - JointService.Late(type, services, fromShelf: false, Effort.Product).Share,
            1 - lines.Max(line => line.Use.Probability * line.Service.Late),
            lines.Max(Overdue),
            lines.Sum(Overdue)
        );
    }

    private static string Problem(Lru lru, double onTime, List<PartService> worstFirst)
    {
        var limited = worstFirst.Where(part => part.Limit is not null).Select(part => $"{part.Sku} {part.Limit}").ToList();
        var cause =
            limited.Count > 0 ? Phrases.List(limited, 3)
            : lru.Target >= 1 ? "no stock can promise that every repair is on time"
            : $"{Phrases.List([.. worstFirst.Select(part => part.Sku)], 3)} {(worstFirst.Count == 1 ? "is" : "are")} late too often";
        return $"The on-time rate of {Phrases.Miss(onTime, lru.Target)}: {cause}.";
    }

    private readonly record struct Line(RepairType Type, PartUse Use, PartService Part, NeedService Service);
}
