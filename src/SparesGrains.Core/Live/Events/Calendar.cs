using System.Globalization;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Live.Events;

/// <summary>A quote that begins or runs out reaches its part as an event that changes no cell.</summary>
internal static class Calendar
{
    private const string Realm = "\u001ecalendar";

    public static ChangeEvent EventFor(string sku, DateOnly due, long version) =>
        new(
            "urn:spares:calendar",
            string.Create(CultureInfo.InvariantCulture, $"{due:O}/{sku}/{version}"),
            RowChange.Of(EventTypes.PartChanged, [(Tables.Parts["sku"], sku)])
        )
        {
            Realm = Realm,
        };

    public static bool Sent(ChangeEvent one) => one.Realm == Realm;

    public static DateOnly? NextDue(IReadOnlyList<Offer> offers, DateOnly after) =>
        Turns(offers).Where(turn => turn.Day > after).Min(turn => (DateOnly?)turn.Day);

    /// <summary>What happened to the quotes after one day and up to another, or null if nothing did.</summary>
    public static string? Describe(IReadOnlyList<Offer> offers, DateOnly after, DateOnly upTo) =>
        Turns(offers)
            .Where(turn => turn.Day > after && turn.Day <= upTo)
            .Select(turn =>
                turn.Begins
                    ? $"{turn.Offer.Supplier}'s quote of {RowChange.TextOf(turn.Day)} took effect"
                    : $"{turn.Offer.Supplier}'s quote ran out after {RowChange.TextOf(turn.Offer.ValidTo)}"
            )
            .Distinct()
            .ToList()
            is [_, ..] clauses
            ? string.Join(", and ", clauses)
            : null;

    private static IEnumerable<(DateOnly Day, Offer Offer, bool Begins)> Turns(IReadOnlyList<Offer> offers)
    {
        foreach (var offer in offers)
        {
            if (offer.ValidFrom is { } first)
            {
                yield return (first, offer, true);
            }

            if (offer.ValidTo is { } last && last < DateOnly.MaxValue)
            {
                yield return (last.AddDays(1), offer, false);
            }
        }
    }
}
