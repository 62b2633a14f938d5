using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Repairs;

/// <summary>What a part's choice means for the repairs that need it.</summary>
/// <param name="Method">How far its figures can be trusted, each by itself.</param>
/// <param name="Stock">Set where the lead time is fixed and the rate known, so that the part can be evaluated jointly with others.</param>
/// <param name="Limit">Why the part cannot be made more punctual, if it cannot: words that follow its sku.</param>
internal sealed record PartService(string Sku, Method Method, IReadOnlyList<NeedService> Needs, JointStock? Stock, string? Limit)
{
    /// <summary>Late for every need.</summary>
    public static PartService WithoutSource(string sku) => new(sku, Method.Exact, [], null, "has no source");

    public bool IsSameAs(PartService? other) =>
        other is not null
        && (Method, Limit) == (other.Method, other.Limit)
        && Needs.SequenceEqual(other.Needs)
        && (Stock?.IsSameAs(other.Stock) ?? other.Stock is null);

    /// <summary>A need that the part does not know of yet counts as late.</summary>
    public NeedService Of(Need need)
    {
        for (var i = 0; i < Needs.Count; i++)
        {
            if (Needs[i].Need == need)
            {
                return Needs[i];
            }
        }

        return new(need, 1, 1, 0, 0);
    }
}

/// <summary>Chances and mean times for a repair that asks for the part.</summary>
internal readonly record struct NeedService(Need Need, double Late, double NotFromShelf, double YearsLate, double YearsWaited);

/// <summary>An (R, Q) stock with a fixed lead time.</summary>
/// <param name="NeedFactor">The chance that a repair which asks for the part still needs it at this source's failure rate.</param>
/// <param name="Requests">All its demand at that rate, by size.</param>
/// <param name="Repairs">The repairs among that demand. Null when there are too many to list.</param>
internal sealed record JointStock(
    double LeadYears,
    int ReorderPoint,
    int OrderQuantity,
    double NeedFactor,
    IReadOnlyList<RequestStream> Requests,
    IReadOnlyList<RepairDemand>? Repairs
)
{
    public const int MostRepairs = 32;

    public bool IsSameAs(JointStock? other) =>
        other is not null
        && this == other with { Requests = Requests, Repairs = Repairs }
        && Requests.SequenceEqual(other.Requests)
        && (Repairs ?? []).SequenceEqual(other.Repairs ?? []);
}

/// <summary>One type of repair's demand for a part.</summary>
internal readonly record struct RepairDemand(string RepairKey, double RepairsPerYear, double Probability, int Quantity);
