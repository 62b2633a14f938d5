using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>
/// Chooses for all of a part's stock points together: each depot's source, the sites that print for themselves, and the policies. Depots
/// share only the development, so they are solved apart for each amount that it could be. It keeps its tables from one question to the next.
/// </summary>
/// <param name="sourcesOf">Those that a stock point may have, lowest floor cost first.</param>
/// <param name="shared">The tables of an earlier search for the same part.</param>
internal sealed class NetworkSearch(
    NetworkModel part,
    Func<StockPointModel, List<(Supply Supply, PolicyRange Range)>> sourcesOf,
    DelayedSites? shared = null
)
{
    /// <summary>Among so many sites that could print, every set is tried.</summary>
    private const int MostPrintersTriedInFull = 4;

    private readonly List<(Supply Supply, PolicyRange Range)>[] sources = [.. part.StockPoints.Select(sourcesOf)];
    private readonly Dictionary<
        (int Depot, string Sites),
        (StockPointModel Model, List<(Supply Supply, PolicyRange Range)> Sources)
    > depots = [];
    private readonly Dictionary<(Supply Supply, MachineQueue? Queue), DepotSearch?> searches = [];
    private readonly Dictionary<(DepotSearch Search, PolicyRange Range), CandidatePolicy[]?> solved = [];
    private readonly DelayedSites delayed = shared ?? new(part);
    private IReadOnlyList<LatenessPrice>? solvedAt;

    /// <param name="given">One stock point's only source, whether it is among the others or not.</param>
    public NetworkPolicy Best(ShadowPrices prices, (int Place, Supply Supply, PolicyRange Range)? given = null)
    {
        if (!ReferenceEquals(solvedAt, prices.Needs))
        {
            solved.Clear();
            solvedAt = prices.Needs;
        }

        var own = given is var (place, supply, range) ? [.. sources[..place], [(supply, range)], .. sources[(place + 1)..]] : sources;
        var developments = own.SelectMany(some => some, (_, source) => source.Supply.Development).Append(0).Distinct().Order().ToList();

        // A depot that supplies fewer sites uses its stock more slowly, and so spreads the same development over fewer years.
        developments[^1] = double.PositiveInfinity;
        return developments
            .Where(most => !(most < given?.Supply.Development))
            .Select(most =>
            {
                var places = new PlacePolicy[own.Length];
                foreach (var depot in Enumerable.Range(0, part.SitesOf.Length))
                {
                    BestOf(depot, new(prices, own, most, given?.Place)).ForEach(one => places[one.Place] = one.Policy);
                }

                return new NetworkPolicy(places);
            })
            .MinBy(policy => policy.Score)!;
    }

    private static Score ScoreOf(List<(int Place, PlacePolicy Policy)> some) =>
        some.Aggregate(default(Score), (sum, one) => sum + one.Policy.Score).Qualified();

    /// <summary>A depot and its sites.</summary>
    private List<(int Place, PlacePolicy Policy)> BestOf(int depot, Question question)
    {
        var prints = new Dictionary<int, CandidatePolicy>();
        foreach (var site in part.SitesOf[depot])
        {
            var machines = question.Sources[site].FindAll(source => source.Supply.Machine is not null && question.Allows(source.Supply));
            var goal = part.StockPoints[site].Facts.GoalOf(question.Prices);
            var candidates = machines.Select(one => CandidatePolicy.Of(one.Supply, one.Range, goal, question.Prices, Detail.Search));
            if (candidates.OfType<CandidatePolicy>().MinBy(one => Score.Of(one).Qualified()) is { } best)
            {
                prints[site] = best;
            }
        }

        int[] must = [.. prints.Keys.Where(site => !question.Sources[site].Exists(source => source.Supply is FromDepot))];
        int[] may = [.. prints.Keys.Except(must)];
        List<(int Place, PlacePolicy Policy)> With(IEnumerable<int> printing)
        {
            int[] local = [.. must, .. printing];
            return
            [
                .. Supplying(depot, [.. part.SitesOf[depot].Except(local)], question),
                .. local.Select(site => (site, new PlacePolicy(part.StockPoints[site], prints[site]))),
            ];
        }

        var none = With([]);
        return SetsToTry(question.Given == depot ? [] : may, none, prints).Select(With).Prepend(none).MinBy(ScoreOf)!;
    }

    /// <summary>Of many, the sites are ranked by what each would gain with the depot held. The sets end near the last that gains, or hold all.</summary>
    private static IEnumerable<IEnumerable<int>> SetsToTry(
        int[] sites,
        List<(int Place, PlacePolicy Policy)> none,
        Dictionary<int, CandidatePolicy> prints
    )
    {
        if (sites.Length <= MostPrintersTriedInFull)
        {
            return Enumerable.Range(1, (1 << sites.Length) - 1).Select(set => sites.Where((_, bit) => (set >> bit & 1) == 1));
        }

        double Gain(int site) =>
            none.Find(one => one.Place == site).Policy.Candidate is { Rank.IsFeasible: true } bought
                ? bought.Rank.PricedCost + (bought.Table.UnitCost * bought.Table.Supply.UnitsPerYear) - Score.Of(prints[site]).Cost
                : double.PositiveInfinity;
        var (ranked, gaining) = (sites.OrderByDescending(Gain).ToList(), sites.Count(site => Gain(site) > 0));
        return new[] { gaining - 1, gaining, gaining + 1, gaining + 2, sites.Length }
            .Where(count => count > 0 && count <= sites.Length)
            .Distinct()
            .Select(ranked.Take);
    }

    /// <summary>The depot at its best source for these sites.</summary>
    private List<(int Place, PlacePolicy Policy)> Supplying(int depot, int[] sites, Question question)
    {
        var key = (depot, string.Join(',', sites));
        if (!depots.TryGetValue(key, out var known))
        {
            var made = part.Depot(depot, sites);
            depots[key] = known = (made, made == part.StockPoints[depot] ? sources[depot] : sourcesOf(made));
        }

        // A machine is asked for one load of a part, so a depot's machine prints for all its sites or for none.
        var suppliesAll = sites.Length == part.SitesOf[depot].Length;
        var open = (question.Given == depot ? question.Sources[depot] : known.Sources).Where(source =>
            !source.Range.IsEmpty && question.Allows(source.Supply) && (suppliesAll || source.Supply.Machine is null)
        );
        var routes = Array.ConvertAll(sites, site => sources[site].Find(source => source.Supply is FromDepot));
        var (best, network, least) = ((CandidatePolicy[]?)null, (DepotNetwork?)null, default(Score));
        foreach (var (supply, range) in Array.Exists(routes, route => route.Supply is null) ? [] : open)
        {
            var toBeat = best is not null && least.IsFeasible ? least.Cost : double.PositiveInfinity;
            if (supply.FloorCost - supply.Development >= toBeat || SearchOf(supply, routes, question.Prices) is not { } search)
            {
                continue;
            }

            var found = solved[(search, range)] = solved.GetValueOrDefault((search, range)) ?? search.Best(range, question.Prices, toBeat);
            if (found is not null && Score.Of(found).Qualified() is var score && (best is null || score < least))
            {
                (best, network, least) = (found, search.Network, score);
            }
        }

        return
        [
            (depot, new(known.Model, best?[0]) { Network = network }),
            .. sites.Select((site, index) => (site, new PlacePolicy(part.StockPoints[site], best?[index + 1]))),
        ];
    }

    private DepotSearch? SearchOf(Supply supply, (Supply Supply, PolicyRange Range)[] routes, ShadowPrices prices)
    {
        var key = (supply, supply.Machine is { } machine ? prices.Of(machine).Queue : null);
        if (
            !searches.TryGetValue(key, out var search)
            && supply.Tabulate(prices, Detail.Search) is { } table
            && !DepotNetwork.IsTooLarge(table)
        )
        {
            var network = new DepotNetwork(table, routes.Select(route => (FromDepot)route.Supply));
            PolicyRange Stockable(PolicyRange range, FromDepot site) =>
                range.LowestPoint > site.Range.HighestPoint
                    ? range
                    : range with
                    {
                        HighestPoint = Math.Min(range.HighestPoint, site.Range.HighestPoint),
                    };
            search = new(network, [.. routes.Zip(network.Sites, (route, site) => Stockable(route.Range, site))], delayed);
        }

        return searches[key] = search;
    }

    /// <param name="MostDevelopment">No source may need more.</param>
    /// <param name="Given">The stock point whose source is given.</param>
    private sealed record Question(
        ShadowPrices Prices,
        List<(Supply Supply, PolicyRange Range)>[] Sources,
        double MostDevelopment,
        int? Given
    )
    {
        public bool Allows(Supply supply) => supply.Development <= MostDevelopment;
    }
}
