using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>A part's sites after fixed waits at their depots. It keeps their tables.</summary>
internal sealed class DelayedSites(NetworkModel part)
{
    /// <summary>
    /// A site's figures turn on the root of its requests in a wait, so the waits go by equal steps of that root, at the busiest site.
    /// </summary>
    private const double RootStep = 0.3;

    /// <summary>Longer waits, which a plan seldom has, go by this share of the root.</summary>
    private const double Growth = 0.15;

    /// <summary>A repair's lateness jumps where the wait uses up its allowance. A wait this much longer stands for the other side.</summary>
    private const double JustPast = 1.02;

    private readonly Dictionary<(PartFacts Site, FailureRate Failure, double Wait), PositionTable> tables = [];

    /// <summary>In years, from 0 on and without end.</summary>
    public IEnumerable<double> Waits()
    {
        var sites = part.StockPoints.Skip(part.SitesOf.Length).Select(point => point.Facts).ToList();
        var busiest = sites.Max(site => site.Demand.RequestsPerYear);
        var jumps = new Queue<double>(
            sites
                .SelectMany(site => site.Demand.Needs, (site, need) => need.Need.AllowanceYears - (site.Inputs.Site!.Transit?.Years ?? 0))
                .Where(wait => wait > 0)
                .SelectMany(wait => new[] { wait, JustPast * wait })
                .Distinct()
                .Order()
        );
        for (var root = 0.0; ; root += Math.Max(RootStep, Growth * root))
        {
            var wait = root * root / busiest;
            while (jumps.TryPeek(out var jump) && jump <= wait)
            {
                if (jumps.Dequeue() < wait)
                {
                    yield return jump;
                }
            }

            yield return wait;
        }
    }

    public PositionTable After(FromDepot site, double waitYears)
    {
        var key = (site.Part, site.Failure, waitYears);
        return tables.TryGetValue(key, out var table) ? table : tables[key] = site.After(waitYears, Detail.Search);
    }
}
