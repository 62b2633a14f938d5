using System.Text.RegularExpressions;
using SparesGrains.Core;
using SparesGrains.Files.Leftovers;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.History;

internal enum Aspect
{
    Type,
    Direction,
    Status,
}

/// <summary>A column that tells something about each movement.</summary>
internal sealed record Clue(Leftover Column, Aspect Aspect, Func<Row, Movement> Read);

/// <summary>Finds a history's columns of types, directions and statuses, by their headers and then by their values.</summary>
internal sealed partial class MovementColumns(LeftoverColumns leftovers)
{
    private readonly List<Clue> clues = [];

    public static bool IsType(Leftover column) => TypeHeader().IsMatch(column.Phrase);

    /// <summary>Whether the column says where a movement came from or went to.</summary>
    public static bool IsEnd(Leftover column) => FromHeader().IsMatch(column.Phrase) || ToHeader().IsMatch(column.Phrase);

    public List<Clue> Claim()
    {
        ClaimEach(ByHeader);
        ClaimLocations();
        ClaimEach(ByValues);
        return clues;
    }

    private static bool IsSapList(Leftover column) =>
        column.HoldsOnly(value => value.Length == 3 && char.IsAsciiDigit(value[0]))
        && column.Values.Contains("101")
        && column.Values.Any(value => MovementWords.OfSapCode(value) == Movement.Issue);

    private void ClaimEach(Func<Leftover, (Aspect Aspect, Func<string, Movement> Read)?> recognise)
    {
        foreach (var column in leftovers.Open)
        {
            if (!Topics.IsDescriptive(column.Header) || TypeHeader().IsMatch(column.Phrase))
            {
                if (recognise(column) is var (aspect, read))
                {
                    var known = new Dictionary<string, Movement>();
                    Movement Settled(string value) =>
                        known.TryGetValue(value, out var kind) ? kind : known[value] = Chosen(column, aspect, value, read);
                    Claim(new(column, aspect, row => Settled(column.TextIn(row))));
                }
            }
        }
    }

    private void Claim(Clue clue)
    {
        clues.Add(clue);
        leftovers.Claim(clue.Column, $"the {clue.Aspect.ToName()} of each movement");
    }

    /// <summary>A value that the user asks for by name counts. So does an unknown one that passes a filter or is in every row.</summary>
    private Movement Chosen(Leftover column, Aspect aspect, string value, Func<string, Movement> read)
    {
        var counted = aspect == Aspect.Status ? Movement.Neutral : Movement.Issue;
        return (value.Length == 0 && aspect == Aspect.Status ? Movement.Neutral : read(value)) switch
        {
            Movement.Other or Movement.Void or Movement.In when leftovers.IsAskedFor(column, value) => counted,
            Movement.Unknown when leftovers.IsFiltered(column) => counted,
            Movement.Unknown when !column.Varies => Movement.Neutral,
            var kind => kind,
        };
    }

    private static (Aspect, Func<string, Movement>)? ByHeader(Leftover column) =>
        column.Phrase switch
        {
            var words when TypeHeader().IsMatch(words) => (Aspect.Type, MovementWords.OfType),
            var words when DirectionHeader().IsMatch(words) => (Aspect.Direction, value => DirectionIn(column, value)),
            " docstatus " => (Aspect.Status, DocStatus),
            var words when StatusHeader().IsMatch(words) => (Aspect.Status, MovementWords.OfStatus),
            _ => null,
        };

    /// <summary>ERPNext numbers a draft 0, a submitted document 1 and a cancelled one 2.</summary>
    private static Movement DocStatus(string value) =>
        value switch
        {
            "0" or "2" => Movement.Void,
            "1" => Movement.Neutral,
            _ => MovementWords.OfStatus(value),
        };

    /// <summary>I is "in" beside O, and may be "issue" beside anything else.</summary>
    private static Movement DirectionIn(Leftover column, string value) =>
        value is "I" or "i" && column.Values.Contains("O", StringComparer.OrdinalIgnoreCase)
            ? Movement.In
            : MovementWords.OfDirection(value);

    private (Aspect, Func<string, Movement>)? ByValues(Leftover column)
    {
        if (CancelHeader().IsMatch(column.Phrase) && column.HoldsOnly(value => Words.YesOrNo(value) is not null))
        {
            // SAP keeps a reversed movement beside its reversal, which takes it off again.
            var isNetted = clues.Exists(clue => clue.Column.Values.Any(value => MovementWords.OfSapCode(value) == Movement.Return));
            return (Aspect.Status, value => !isNetted && Words.YesOrNo(value) == true ? Movement.Void : Movement.Neutral);
        }

        if (Topics.IsPlace(column.Header) || Topics.IsNote(column.Header))
        {
            return null;
        }

        if (OfferStatuses.HoldsFlags(column) && !OfferStatuses.IsHarmlessFlag(column))
        {
            return (Aspect.Status, _ => Movement.Unknown);
        }

        if (!column.IsFreeText && column.Values.Any(NotCarriedOut().IsMatch))
        {
            return (Aspect.Status, value => NotCarriedOut().IsMatch(value) ? Movement.Void : Movement.Neutral);
        }

        var types = clues.Where(clue => clue.Aspect == Aspect.Type).SelectMany(clue => clue.Column.Values);
        if (types.Any(value => MovementWords.OfType(value) != Movement.Unknown))
        {
            return null;
        }

        var kinds = column.Values.Select(MovementWords.OfPhrase).ToList();
        var known = kinds.Count(kind => kind != Movement.Unknown);
        if (2 * known >= kinds.Count || (!column.IsFreeText && kinds.Contains(Movement.Issue) && kinds.Contains(Movement.Other)))
        {
            return (Aspect.Type, MovementWords.OfPhrase);
        }

        // Cost centres have such numbers too, so the user must say.
        return IsSapList(column) && !Topics.IsLine(column.Header) ? (Aspect.Type, _ => Movement.Unknown) : null;
    }

    private void ClaimLocations()
    {
        var from = leftovers.Open.Find(column => FromHeader().IsMatch(column.Phrase));
        var to = leftovers.Open.Find(column => ToHeader().IsMatch(column.Phrase));
        if (from is not null && to is not null && !Adoption.HoldsDates(from) && !leftovers.IsFiltered(from) && !leftovers.IsFiltered(to))
        {
            // ERPNext and Maximo fill both only for a transfer between stores.
            var areStores = Stores().IsMatch(to.Phrase);
            Movement Read(Row row) =>
                MovementWords.OfLocations(Row.TextOf(row[from.Index]), Row.TextOf(row[to.Index])) switch
                {
                    Movement.Unknown when areStores && row[to.Index] is not null => Movement.Other,
                    Movement.Unknown when !from.Varies => Movement.Neutral,
                    var kind => kind,
                };
            Claim(new(to, Aspect.Direction, Read));
            leftovers.Claim(from, "the direction of each movement");
        }
    }

    [GeneratedRegex(
        "^ ((stock |inventory )?(movement|move|mvmt|mvt|transaction|trans|txn|entry|voucher|issue|usage|operation|picking|posting|record) "
            + "(type|code|kind)( (text|name|id|description))?|type|movement|mv ?t|mv ?t type|bwart|bwa|bewegungsart|buchungsart|issuetype|"
            + "transtype|usetype|movementtype|transactiontype|purpose|art|typ|tipo|soort|trx|txn) $"
    )]
    private static partial Regex TypeHeader();

    [GeneratedRegex("^ (direction|d c|dc|dr cr|in out|i o|shkzg|s h|richtung|debit credit( ind(icator)?)?|d c ind(icator)?) $")]
    private static partial Regex DirectionHeader();

    [GeneratedRegex("^ ((movement|move|transaction|document|doc|line|posting) )?(status|state) $")]
    private static partial Regex StatusHeader();

    [GeneratedRegex(" (cancell?ed|reversed|void(ed)?|deleted|storniert) ")]
    private static partial Regex CancelHeader();

    [GeneratedRegex("^ (from|source|s)( (location|warehouse|storeroom|store))?( id)? $|^ (fromstoreloc|location id) $")]
    private static partial Regex FromHeader();

    [GeneratedRegex("^ (to|destination|target|t)( (location|warehouse|storeroom|store))?( id)? $|^ (tostoreloc|location dest id) $")]
    private static partial Regex ToHeader();

    [GeneratedRegex("^(cancel|cancell?ed|void|voided|draft|storniert|forecast|budget)$", RegexOptions.IgnoreCase)]
    private static partial Regex NotCarriedOut();

    [GeneratedRegex("warehouse|store")]
    private static partial Regex Stores();
}
