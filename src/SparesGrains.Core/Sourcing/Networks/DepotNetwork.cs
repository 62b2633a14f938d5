using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;
using SparesGrains.Core.Stocking.Depots;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>A depot at one source, with the sites that it supplies. It keeps their figures for as long as it is kept itself.</summary>
internal sealed class DepotNetwork
{
    /// <summary>The requests in a lead time, times the units that they take. Lumpy demand needs a table of that size.</summary>
    private const double MostLumpyCells = 5e7;

    private readonly FromDepot[] sites;
    private readonly DepotDelay? delay;
    private readonly Dictionary<Window, PolicyTable[]> known = [];

    public DepotNetwork(PolicyTable depot, IEnumerable<FromDepot> sites)
    {
        (Depot, this.sites) = (depot, [.. sites.Select(site => site.Behind(depot))]);
        var demand = depot.Supply.Part.Demand;
        delay = demand.OfSites.Length == 0 ? null : new(demand, (depot.Supply as SupplierSupply)?.LeadTime ?? TwoMoments(depot));
    }

    public PolicyTable Depot { get; }

    public IReadOnlyList<FromDepot> Sites => sites;

    public bool HasSiteDemand => delay is not null;

    public static bool IsTooLarge(PolicyTable depot) =>
        depot.Supply.Part.Demand is { IsLumpy: true, OfSites.Length: > 0 } demand
        && depot.Positions.Length * (depot.Positions.Pipeline * demand.RequestsPerYear / demand.UnitsPerYear) > MostLumpyCells;

    /// <summary>The figures of each site under a policy of the depot.</summary>
    public PolicyTable[] SitesUnder(Policy policy, Detail detail)
    {
        var (window, method) = (Depot.WindowOf(policy), Depot.Supply.Machine is null ? Depot.MethodOf(policy) : Method.Approximate);
        return known.GetValueOrDefault(window) is { } tables && tables.All(table => table.Positions.Detail >= detail)
            ? tables
            : known[window] = Array.ConvertAll(sites, site => Tabulate(site, window, method, detail, isRough: false));
    }

    /// <summary>For each site that has demand.</summary>
    public SiteSurface?[] Surfaces(DepotGrid grid, IReadOnlyList<PolicyRange> ranges)
    {
        var blocks = new PolicyTable[]?[grid.Blocks];
        for (var block = 0; block < blocks.Length; block++)
        {
            blocks[block] = Array.ConvertAll(sites, site =>
                Tabulate(site, grid.Positions(block), Method.Exact, Detail.Search, !grid.IsExact)
            );
        }

        return
        [
            .. sites.Select(
                (site, index) =>
                    site.UnitsPerYear > 0 ? new SiteSurface(Array.ConvertAll(blocks, all => all![index]), grid, ranges[index]) : null
            ),
        ];
    }

    /// <summary>A machine's time in the queue and in print, as a gamma lead time that gives the units on order their mean and variance.</summary>
    private static LeadTime TwoMoments(PolicyTable depot)
    {
        var (supply, mean) = (depot.Supply, depot.Positions.Pipeline);
        var years = mean / supply.UnitsPerYear;
        var variance = (2 * PositionTable.Sum(depot.Positions[Figure.Backorders], 0, depot.Positions.Length)) - mean - (mean * mean);
        var ofSizes = mean * ((2 * supply.Part.Demand.MeanPlace) - 1);
        var ofFailures = mean * mean * supply.Failure.Variance / (supply.Failure.Mean * supply.Failure.Mean);
        var deviation = Math.Min(Offer.WidestSpread * years, Math.Sqrt(Math.Max(0, variance - ofSizes - ofFailures)) / supply.UnitsPerYear);
        return GammaLeadTime.Matters(years, deviation) ? new GammaLeadTime(years, deviation, 0) : new SupplierLeadTime(years, 0);
    }

    private PolicyTable Tabulate(FromDepot site, Window positions, Method method, Detail detail, bool isRough) =>
        site.UnitsPerYear > 0 ? site.Tabulate(delay!, positions, method, detail, isRough) : site.Tabulate(ShadowPrices.None, detail);
}
