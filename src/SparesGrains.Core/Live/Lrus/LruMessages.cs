using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Live.Lrus;

/// <summary>What one LRU asks of one part.</summary>
/// <param name="Version">The LRU's, when it said so.</param>
/// <param name="IsMissed">Whether a target of the LRU is out of reach, so that any change of the part may be news to it.</param>
internal sealed record LruLink(string Lru, long Version, IReadOnlyList<PartUse> Uses, IReadOnlyList<LatenessPrice> Prices, bool IsMissed)
{
    /// <summary>A part's service, without the needs of other LRUs.</summary>
    public static PartService Share(PartService service, IReadOnlyList<PartUse> uses) =>
        service.Needs.Count <= 1
            ? service
            : service with
            {
                // An array, as a list's spare room would be most of what an LRU keeps of a part.
                Needs = service.Needs.Where(need => uses.Any(use => use.Need == need.Need)).ToArray(),
            };

    public bool IsKeptBy(PartService service) => Prices.All(price => Goal.Within(service.Of(price.Need).Late, price.Cap));

    /// <summary>A cap that the part has gone beyond is lifted. If the LRU minds, it sends a new one.</summary>
    public LruLink Allowing(PartService service) =>
        IsKeptBy(service)
            ? this
            : this with
            {
                Prices = [.. Prices.Select(price => price with { Cap = Math.Max(price.Cap, service.Of(price.Need).Late) })],
            };
}

/// <summary>A point of a part's efficient frontier, as one LRU sees it.</summary>
/// <param name="Choice">Null for a part with no source.</param>
/// <param name="Cost">With the switching hurdle, and what the part's other LRUs charge.</param>
/// <param name="Service">Only its chances of being late are filled in.</param>
internal sealed record FrontierEntry(Choice? Choice, double Cost, PartService Service);

/// <param name="Version">The part's.</param>
/// <param name="Frontier">If the LRU asked for it. The present choice comes first.</param>
/// <param name="WantsReweighing">Whether the part has changed in a way that its service does not show.</param>
internal sealed record ServiceReport(
    Address To,
    Cause Cause,
    long Version,
    PartService Service,
    IReadOnlyList<FrontierEntry>? Frontier,
    bool WantsReweighing
) : Consequence(To, Cause)
{
    /// <inheritdoc cref="Member.Today"/>
    public PartService? Today { get; init; }
}

internal sealed record FrontierRequest(Address To, Cause Cause, string Lru) : Consequence(To, Cause);

/// <param name="Pick">The point of its frontier that the LRU wants, if that is not its present choice.</param>
internal sealed record LruOrder(Address To, Cause Cause, LruLink Link, Choice? Pick) : Consequence(To, Cause);
