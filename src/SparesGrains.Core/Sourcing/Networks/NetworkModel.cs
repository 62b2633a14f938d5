using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>A part with several stock points. A depot is tied to its sites by their orders, and all by one qualification for printing.</summary>
internal sealed class NetworkModel : PartModel
{
    private readonly PartInputs[] inputs;
    private readonly bool avoidsAm;
    private readonly StockPointModel[] points;

    /// <param name="places">Depots first.</param>
    public NetworkModel(PartInputs[] places, bool avoidsAm)
    {
        (inputs, this.avoidsAm, points) = (places, avoidsAm, new StockPointModel[places.Length]);
        var depots = places.Count(place => place.Site?.SuppliedBy is null);
        for (var site = depots; site < places.Length; site++)
        {
            points[site] = new(places[site], avoidsAm);
        }

        SitesOf = new int[depots][];
        for (var depot = 0; depot < depots; depot++)
        {
            SitesOf[depot] =
            [
                .. Enumerable
                    .Range(depots, places.Length - depots)
                    .Where(site => Ids.Same(places[site].Site!.SuppliedBy, places[depot].Site?.Id)),
            ];
            points[depot] = NewDepot(depot, SitesOf[depot]);
        }

        Needs = [.. points.SelectMany(point => point.Needs)];
    }

    public override string Sku => points[0].Sku;

    public override IReadOnlyList<StockPointModel> StockPoints => points;

    public override Need[] Needs { get; }

    public override IEnumerable<MachineLoad> Loads => points.SelectMany(point => point.Loads);

    /// <summary>For each depot, the places of its sites among the stock points.</summary>
    public int[][] SitesOf { get; }

    /// <summary>A depot that supplies only some of its sites, because the others print for themselves.</summary>
    public StockPointModel Depot(int depot, int[] sites) => sites.Length == SitesOf[depot].Length ? points[depot] : NewDepot(depot, sites);

    public override PartModel WithoutAm() => new NetworkModel(inputs, avoidsAm: true);

    public NetworkSearch Search(ShadowPrices prices) => new(this, point => point.Open(prices));

    public override RankedChoice? Pick(ShadowPrices prices) => Search(prices).Best(prices).Ranked;

    public override RankedChoice? RankOf(Choice? choice, ShadowPrices prices) => IfOpen(choice, prices)?.Ranked;

    public override Choice? ChooseAsToday(ShadowPrices prices) => AsToday(prices, null)?.Choice;

    public override Choice? ChooseFrom(Choice sources, ShadowPrices prices) => BestFrom(sources, prices, null)?.Choice;

    public NetworkPolicy? BestFrom(Choice sources, ShadowPrices prices, DelayedSites? shared) =>
        new NetworkSearch(this, point => point.SourcesOf(sources.At(point.Site)), shared).Best(prices) is { Score.Unsupplied: 0 } best
            ? best
            : null;

    public override FrontierPoint[] Frontier(ShadowPrices prices, params Choice?[] kept) => NetworkFrontier.Of(this, prices, kept);

    public override OptionPlan? Evaluate(Choice choice, ShadowPrices prices) =>
        At(choice, prices, Detail.Part) is { } policy ? NetworkReport.AsOption(policy, prices) : null;

    public override PartReport Report(Choice? choice, ShadowPrices prices, bool withOptions) =>
        new NetworkReport(this, prices).Of(choice, withOptions);

    /// <summary>What the catalog leaves open is taken at its best: a depot's source among the conventional ones, and a site's its depot.</summary>
    public NetworkPolicy? AsToday(ShadowPrices prices, DelayedSites? shared) =>
        StatesPractice && new NetworkSearch(this, SourcesToday, shared).Best(prices) is { Score.Unsupplied: 0, Choice: not null } best
            ? best
            : null;

    /// <summary>A choice that gives every stock point a policy that is open to it, if it can have any.</summary>
    public NetworkPolicy? IfOpen(Choice? choice, ShadowPrices prices)
    {
        bool IsOpen(PlacePolicy place) =>
            place.Candidate is not { } one
                ? place.Model.Open(prices).TrueForAll(source => source.Supply is FromDepot)
                : place
                    .Model.Open(prices)
                    .Exists(source => source.Supply.IsSameAs(one.Table.Supply) && one.Table.IsOpen(one.Policy, source.Range));
        return choice is not null && At(choice, prices, Detail.Search) is { } policy && Array.TrueForAll(policy.Places, IsOpen)
            ? policy
            : null;
    }

    /// <summary>Null where any of it is not on offer.</summary>
    public NetworkPolicy? At(Choice choice, ShadowPrices prices, Detail detail)
    {
        var choices = Array.ConvertAll(points, point => choice.At(point.Site));
        if (choice.Others is null || choices.Count(one => one is not null) != 1 + choice.Others.Count)
        {
            return null;
        }

        var places = Array.ConvertAll(points, point => new PlacePolicy(point, null));
        bool Set(int place, StockPointModel model, PolicyTable? table)
        {
            var (policy, goal) = (StockPointModel.PolicyOf(choices[place]!), model.Facts.GoalOf(prices));
            places[place] = new(
                model,
                table is null ? null : new(table, table.Supply.Range, goal, policy, Rank.Of(table, policy, goal, prices))
            );
            return table is not null;
        }

        bool SetAlone(int place, StockPointModel model) => Set(place, model, model.SupplyOf(choices[place]!)?.Tabulate(prices, detail));
        foreach (var (depot, all) in SitesOf.Index())
        {
            var supplied = Array.FindAll(all, site => choices[site]?.Option.UsesMachine() != true);
            var model = Depot(depot, supplied);
            places[depot] = new(model, null);
            if (!all.Except(supplied).All(site => SetAlone(site, points[site])))
            {
                return null;
            }

            if (choices[depot] is null)
            {
                continue;
            }

            var routes = Array.ConvertAll(supplied, site => choices[site] is { } own ? points[site].SupplyOf(own) as FromDepot : null);
            if (
                !SetAlone(depot, model)
                || routes.Contains(null)
                || places[depot].Candidate is not { } candidate
                || DepotNetwork.IsTooLarge(candidate.Table)
            )
            {
                return null;
            }

            foreach (var (site, table) in supplied.Zip(new DepotNetwork(candidate.Table, routes!).SitesUnder(candidate.Policy, detail)))
            {
                Set(site, points[site], table);
            }
        }

        return new(places);
    }

    private static List<(Supply Supply, PolicyRange Range)> SourcesToday(StockPointModel point)
    {
        if (point.Practice.IsStated)
        {
            return point.Practice.Sources;
        }

        var usual = Array.FindAll(point.Supplies, supply => !supply.Option.IsAm());
        return [.. (usual.Length > 0 ? usual : point.Supplies).Select(supply => (supply, supply.Range))];
    }

    private StockPointModel NewDepot(int depot, int[] sites) =>
        new(inputs[depot] with { SiteOrders = [.. sites.SelectMany(site => points[site].Facts.Demand.Requests)] }, avoidsAm);
}
