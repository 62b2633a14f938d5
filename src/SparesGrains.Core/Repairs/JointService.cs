using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Repairs;

/// <summary>How hard to work on the chance that a repair gets all its parts.</summary>
internal enum Effort
{
    /// <summary>Multiply the parts' rates.</summary>
    Product,
    Full,
}

/// <summary>A part of a repair that can be evaluated jointly with the others.</summary>
/// <param name="Years">The span before the repair in which demand can take the units that it needs.</param>
/// <param name="Probability">That the repair needs it, after the failure factor.</param>
internal readonly record struct JointPart(JointStock Stock, double Years, double Probability, int Quantity)
{
    /// <summary>The most demand ahead of the repair at which it can still be served. Below 0, it never is.</summary>
    public int Cover => Stock.ReorderPoint + Stock.OrderQuantity - Quantity;

    /// <summary>The chance that the position, uniform on R + 1 to R + Q, covers this demand and the repair's own.</summary>
    public double Serves(int demand) => Math.Clamp((Cover - demand + 1.0) / Stock.OrderQuantity, 0, 1);
}

/// <summary>
/// The chance that a repair lacks at least one of its parts (Song's order fill rate; Grootens 6.1). Parts that are needed together
/// run out together, so leaving out any of that dependence can only overstate the chance.
/// </summary>
internal static class JointService
{
    /// <summary>A part that is late more rarely than this changes no digit that is shown, jointly or not.</summary>
    private const double Negligible = 1e-11;

    public static PartService[] Gather(RepairType type, Func<string, PartService?> services) =>
        Array.ConvertAll(type.Parts, part => services(part.Sku) ?? PartService.WithoutSource(part.Sku));

    /// <param name="services">In the order of the type's parts.</param>
    /// <param name="fromShelf">Whether to count any wait at all, and not only one beyond the allowance.</param>
    public static (double Share, Method Method) Late(RepairType type, PartService[] services, bool fromShelf, Effort effort)
    {
        var (apart, together, method, random) = (1.0, 1.0, Method.Exact, 0);
        var joint = new List<JointPart>();
        foreach (var (i, (_, use)) in type.Parts.Index())
        {
            var service = services[i].Of(use.Need);
            var late = use.Probability * (fromShelf ? service.NotFromShelf : service.Late);
            method = late > 0 && services[i].Method > method ? services[i].Method : method;
            if (late > Negligible && services[i].Stock is { } stock)
            {
                var years = Math.Max(0, stock.LeadYears - (fromShelf ? 0 : type.AllowanceYears));
                joint.Add(new(stock, years, use.Probability * stock.NeedFactor, use.Need.Quantity));
                together *= 1 - late;
            }
            else
            {
                // A part that is always late is so whatever the others do.
                random += late > Negligible && late < use.Probability ? 1 : 0;
                apart *= 1 - late;
            }
        }

        var isExact = random == 0 || random + joint.Count == 1;
        if (joint.Count > 1)
        {
            var (served, exact) = effort == Effort.Full ? Together(type, joint) : default;
            (together, isExact) = (Math.Max(together, served), isExact && exact);
        }

        return (1 - (apart * together), isExact || method > Method.Exact ? method : Method.LowerBound);
    }

    private static (double Served, bool IsExact) Together(RepairType type, List<JointPart> parts)
    {
        // Longest span first, and otherwise in the type's order.
        parts = [.. parts.OrderByDescending(part => part.Years)];
        var sharesOthers = SharesOtherRepairs(type, parts);
        return sharesOthers && JointByUnits.Served(parts) is { } exact ? (exact, true)
            : JointByRepairs.Served(type.RepairsPerYear, parts) is { } served ? (served, !sharesOthers)
            : default;
    }

    /// <summary>Whether any other type of repair, of any LRU, may ask for two of these parts at once.</summary>
    private static bool SharesOtherRepairs(RepairType type, List<JointPart> parts)
    {
        if (parts.Exists(part => part.Stock.Repairs is null))
        {
            return parts.Count(part => part.Stock.Repairs is not { Count: 1 }) > 1;
        }

        var seen = new HashSet<string>();
        return parts
            .SelectMany(part => part.Stock.Repairs!)
            .Any(repair => repair.RepairsPerYear * repair.Probability > 0 && repair.RepairKey != type.Key && !seen.Add(repair.RepairKey));
    }
}
