using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>The repairs that ask the same of a part.</summary>
/// <param name="LateCostPerYear">The cost of one of them being late for a year, on average.</param>
internal readonly record struct NeedStream(Need Need, double RequestsPerYear, double LateCostPerYear)
{
    public double UnitsPerYear => RequestsPerYear * Need.Quantity;
}

/// <summary>All demand for one part: direct requests, and those of repairs.</summary>
internal sealed class PartDemand
{
    /// <param name="backorderCostPerYear">The cost of one unit of direct demand waiting for a year.</param>
    /// <param name="ofSites">At a depot, the orders of its sites.</param>
    public PartDemand(RequestStream[] direct, double backorderCostPerYear, NeedStream[] needs, RequestStream[]? ofSites = null)
    {
        (Direct, BackorderCostPerYear, Needs, OfSites) = (direct, backorderCostPerYear, needs, ofSites ?? []);
        var (bySize, count) = (new RequestStream[direct.Length + needs.Length + OfSites.Length], 0);
        for (var i = 0; i < bySize.Length; i++)
        {
            var (rate, size) =
                i < direct.Length ? direct[i]
                : i - direct.Length is var need && need < needs.Length
                    ? new(needs[need].RequestsPerYear, RequestSize.Fixed(needs[need].Need.Quantity))
                : OfSites[need - needs.Length];
            var at = 0;
            while (at < count && bySize[at].Size != size)
            {
                at++;
            }

            if (rate > 0)
            {
                bySize[at] = new(bySize[at].RequestsPerYear + rate, size);
                count = Math.Max(count, at + 1);
                RequestsPerYear += rate;
                UnitsPerYear += rate * size.Mean;
            }

            Reach = Math.Max(Reach, CompoundPoisson.Reach(direct, size));
            LargestQuantity = Math.Max(LargestQuantity, size.IsGeometric ? 1 : (int)size.Mean);
        }

        Requests = count == bySize.Length ? bySize : bySize[..count];
        Served = OfSites.Length > 0 && new PartDemand(direct, backorderCostPerYear, needs) is { UnitsPerYear: > 0 } own ? own : this;
    }

    public RequestStream[] Direct { get; }

    public RequestStream[] OfSites { get; }

    /// <summary>The demand whose service is measured. That leaves out the orders of a depot's sites, unless it has no other.</summary>
    public PartDemand Served { get; }

    public double BackorderCostPerYear { get; }

    public NeedStream[] Needs { get; }

    /// <summary>What its service group counts of the direct demand. Null where it has no group, or no such demand.</summary>
    public GroupWeight? GroupCounts { get; init; }

    /// <summary>The needs that a table has figures for: those of repairs, and then that of the group.</summary>
    public int NeedCount => Needs.Length + (GroupCounts is null ? 0 : 1);

    /// <summary>All of it together, a stream for each size.</summary>
    public RequestStream[] Requests { get; }

    public double RequestsPerYear { get; }

    public double UnitsPerYear { get; }

    /// <summary>The most units that one request takes, but for a negligible chance.</summary>
    public double Reach { get; } = 1;

    /// <summary>The most units that a request of a fixed size takes.</summary>
    public int LargestQuantity { get; } = 1;

    public bool IsLumpy => Requests is not ([] or [{ Size.Mean: 1 }]);

    /// <summary>The mean place of a unit in its request, from 1.</summary>
    public double MeanPlace =>
        !IsLumpy
            ? 1
            : Requests.Sum(stream => stream.UnitsPerYear * (stream.Size.IsGeometric ? stream.Size.Mean : (stream.Size.Mean + 1) / 2))
                / UnitsPerYear;

    /// <summary>A direct stream's share in what the group counts.</summary>
    public double ShareInGroup(RequestStream stream)
    {
        double Counted(RequestStream one) => GroupCounts == GroupWeight.Units ? one.UnitsPerYear : one.RequestsPerYear;
        return Counted(stream) / Direct.Sum(Counted);
    }

    public PartDemand Times(double factor) =>
        factor == 1
            ? this
            : new(
                Array.ConvertAll(Direct, stream => stream with { RequestsPerYear = stream.RequestsPerYear * factor }),
                BackorderCostPerYear,
                Array.ConvertAll(Needs, stream => stream with { RequestsPerYear = stream.RequestsPerYear * factor }),
                Array.ConvertAll(OfSites, stream => stream with { RequestsPerYear = stream.RequestsPerYear * factor })
            )
            {
                GroupCounts = GroupCounts,
            };
}
