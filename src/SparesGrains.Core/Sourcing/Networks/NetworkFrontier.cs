using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>The <see cref="EfficientFrontier"/> of a part with several stock points.</summary>
internal static class NetworkFrontier
{
    /// <summary>Each way, so many stock points get a point at which only they move.</summary>
    private const int SingleMoves = 4;

    private static readonly double[] PriceFactors = [0.4, 2.5, 0];

    public static FrontierPoint[] Of(NetworkModel part, ShadowPrices prices, Choice?[] kept)
    {
        var search = part.Search(prices);
        var centre = search.Best(prices);
        if (centre.Choice is null)
        {
            return [];
        }

        List<NetworkPolicy> policies = [centre];
        foreach (var factor in prices.Needs.Any(need => need.Price > 0) ? PriceFactors : [])
        {
            policies.Add(search.Best(prices with { Needs = [.. prices.Needs.Select(need => need with { Price = need.Price * factor })] }));
        }

        policies.AddRange(part.Needs.Length == 0 ? [] : Around(centre, prices));
        var unlisted = kept.Except(policies.Select(policy => policy.Choice)).ToList();
        policies.AddRange(unlisted.Select(choice => part.IfOpen(choice, prices)).OfType<NetworkPolicy>());
        bool MissesNoMore(NetworkPolicy policy) =>
            !(policy.Score with { Cost = 0, Development = 0 } > centre.Score with { Cost = 0, Development = 0 });
        return EfficientFrontier.Undominated([.. policies.Where(MissesNoMore).DistinctBy(policy => policy.Choice).Select(PointOf)], kept);
    }

    public static FrontierPoint PointOf(NetworkPolicy policy)
    {
        var (ranked, supplied) = (policy.Ranked!, policy.Places.Where(place => place.Candidate is not null).ToList());
        var outlines = supplied.ConvertAll(place => SupplyOutline.Of(place.Model, place.Candidate!.Table.Supply));
        return new(
            outlines[0] with
            {
                Stock = null,
                Limit = outlines.Select(one => one.Limit).OfType<string>().FirstOrDefault(),
                BreaksPin = outlines.Exists(one => one.BreaksPin),
            },
            supplied[0].Candidate!.Policy,
            policy.Candidates.Max(one => one.Table.MethodOf(one.Policy)),
            ranked.Rank.MissesOwnTarget,
            ranked.Cost.Total,
            ranked.Cost.Stocking,
            ranked.Late
        )
        {
            AtSites = ranked.Choice,
        };
    }

    /// <summary>The cheapest single steps down and up, and then ever more stock wherever lateness counts.</summary>
    private static IEnumerable<NetworkPolicy> Around(NetworkPolicy centre, ShadowPrices prices)
    {
        int[] counted =
        [
            .. centre
                .Places.Index()
                .Where(place => place.Item is { Candidate: not null, Model.Needs.Length: > 0 })
                .Select(place => place.Index),
        ];
        NetworkPolicy Moved(NetworkPolicy from, int place, int steps) =>
            from.Places[place].Candidate is { } old && old.Table.Moved(old.Policy, steps, old.Range) is { } policy
                ? from.With(place, policy, prices)
                : from;

        foreach (var steps in (int[])[-1, 1])
        {
            foreach (var moved in counted.Select(place => Moved(centre, place, steps)).OrderBy(one => one.Score).Take(SingleMoves))
            {
                yield return moved;
            }
        }

        // Each point of a depot's tabulates all its sites, so its steps begin at a share of the spread of its demand.
        int StrideAt(int place) => (int)Math.Max(1, centre.Places[place].Network?.Deviation / 2 ?? 1);
        var most = counted.Select(place => centre.Places[place].Candidate!.Table.Positions.Length / StrideAt(place)).DefaultIfEmpty().Max();
        var safest = centre;
        for (var steps = 1; steps <= 3 * most && !EfficientFrontier.IsPunctual(PointOf(safest)); steps *= 3)
        {
            yield return safest = counted.Aggregate(centre, (policy, place) => Moved(policy, place, steps * StrideAt(place)));
        }
    }
}
