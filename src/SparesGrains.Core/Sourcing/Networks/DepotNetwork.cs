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

    /// <summary>Mean backorders below this change no choice.</summary>
    private const double NegligibleBackorders = 1e-7;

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

    /// <summary>About the standard deviation of the depot's demand in a lead time.</summary>
    public double Deviation => Math.Sqrt(Depot.Positions.Pipeline * Depot.Supply.Part.Demand.MeanPlace);

    private PartDemand SiteOrders => field ??= new(Depot.Supply.Part.Demand.OfSites, 0, []);

    public static bool IsTooLarge(PolicyTable depot) =>
        depot.Supply.Part.Demand is { IsLumpy: true, OfSites.Length: > 0 } demand
        && depot.Positions.Length * (depot.Positions.Pipeline * demand.RequestsPerYear / demand.UnitsPerYear) > MostLumpyCells;

    /// <summary>The figures of each site under a policy of the depot.</summary>
    public PolicyTable[] SitesUnder(Policy policy, Detail detail)
    {
        var (window, method) = (Depot.WindowOf(policy), Depot.Supply.Machine is null ? Depot.MethodOf(policy) : Method.Approximate);
        return known.GetValueOrDefault(window) is { } tables && tables.All(table => table.Positions.Detail >= detail)
            ? tables
            : known[window] = Array.ConvertAll(sites, site => Tabulate(site, window, method, detail));
    }

    /// <summary>The same while the depot is at one position.</summary>
    public PositionTable[] SitesAt(int position) =>
        Array.ConvertAll(sites, site => Tabulate(site, new(position, 1), Method.Exact, Detail.Search).Positions);

    /// <summary>The depot's position from which no site waits.</summary>
    public int ClearPosition()
    {
        var clear = 0;
        while (Depot.Positions.Mean(Figure.Backorders, new(clear, 1)) > NegligibleBackorders)
        {
            clear++;
        }

        return clear;
    }

    /// <summary>The mean years that a site's request waits at the depot beyond some years, summed from each of the depot's positions on.</summary>
    public double[] WaitBeyond(double years)
    {
        var (supply, column) = (Depot.Supply, new double[Depot.Positions.Length]);
        foreach (var scenario in DemandScenario.All(supply.Part.Demand, supply.Failure, Depot.Positions.Pipeline / supply.UnitsPerYear))
        {
            var wait = delay!.LeadTime.Ahead(scenario.Demand, years).Wait;
            foreach (var (perYear, size) in SiteOrders.Requests)
            {
                PositionTable.AddAfterRequest(column, wait, size, scenario.UnitWeight * perYear / SiteOrders.RequestsPerYear);
            }
        }

        return Window.SumsOf(column);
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

    private PolicyTable Tabulate(FromDepot site, Window positions, Method method, Detail detail) =>
        site.UnitsPerYear > 0 ? site.Tabulate(delay!, positions, method, detail) : site.Tabulate(ShadowPrices.None, detail);
}
