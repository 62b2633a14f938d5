using System.Text.RegularExpressions;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Leftovers;

/// <summary>Reads a column under an unknown header where its values leave no doubt: units, currencies, the dates of a quote.</summary>
internal static partial class Adoption
{
    public static void Apply(LeftoverColumns leftovers, Layout layout)
    {
        if (layout.Shape == Shapes.Parts || layout.Shape == Shapes.StockPoints)
        {
            Rows.ReorderLevels.Recognise(leftovers, layout);
        }

        foreach (var column in leftovers.Open.Where(column => !Topics.IsDescriptive(column.Header)))
        {
            if (MeaningOf(column, layout) is { } meaning && !layout.Has(meaning))
            {
                leftovers.Adopt(column, meaning);
            }
        }
    }

    /// <summary>Single letters are as likely to be sizes or classes, and "Unit" may be a workshop.</summary>
    public static bool HoldsUnits(Leftover column)
    {
        var known = column.Values.Where(value => Measure.Parse(value).IsKnown && Words.YesOrNo(value) is null).ToList();
        return UnitHeader().IsMatch(column.Phrase)
            ? known.Count > 0 && 2 * known.Count >= column.Values.Count
            : known.Count == column.Values.Count && known.Exists(value => value.Length > 1) && !Topics.IsPlace(column.Header);
    }

    public static bool HoldsDates(Leftover column) =>
        column.Values.Any(value => DateText.Parse(value) is { Span: Core.Units.TimeUnit.Day })
        && column.HoldsOnly(value => DateText.Parse(value) is not null || !value.AsSpan().ContainsAnyExcept("0./-"));

    private static bool HoldsCurrencies(Leftover column) =>
        !column.IsFreeText
        && 2 * column.Values.Count(Currencies.IsMark) >= column.Values.Count
        && column.HoldsOnly(value => Currencies.IsMark(value) || (value.Length == 3 && value.All(char.IsAsciiLetterUpper)));

    private static Column? MeaningOf(Leftover column, Layout layout)
    {
        if (layout.Shape.Extras.Contains(Qualifiers.Uom) && HoldsUnits(column))
        {
            var isOfOrders = OrderHeader().IsMatch(column.Phrase) && layout.Shape.Extras.Contains(Qualifiers.OrderUnit);
            var isPackaging = Packaging().IsMatch(column.Phrase);
            return isOfOrders ? Qualifiers.OrderUnit
                : isPackaging || (layout.Has(Qualifiers.OrderUnit) && layout.Named("stock_unit") is not null) ? null
                : Qualifiers.Uom;
        }

        if (layout[OfferRows.Price] is not { } price)
        {
            return null;
        }

        if (price.Currency is null && HoldsCurrencies(column))
        {
            return Tables.Offers["currency"];
        }

        if (Validity().IsMatch(column.Phrase) && HoldsDates(column))
        {
            return Ending().IsMatch(column.Phrase) ? Tables.Offers["valid_to"]
                : Beginning().IsMatch(column.Phrase) ? Tables.Offers["valid_from"]
                : null;
        }

        // In Odoo's vendor price list, which this lead time marks, it is the least quantity for the price.
        var isOdoo = HeaderText.Squash(layout[OfferRows.LeadTime]?.Header ?? "") == "deliveryleadtime" && column.Phrase == " quantity ";
        var isLeast = layout.Shape != Shapes.Parts && (isOdoo || LeastQuantity().IsMatch(column.Phrase));
        return isLeast && column.HoldsOnly(value => NumberText.Parse(value) is not null) ? Tables.Offers["break_quantity"] : null;
    }

    [GeneratedRegex(" (units?|uom|um|me|meins|einheit|eenheid|unité|unidad|unità|measure) ")]
    private static partial Regex UnitHeader();

    [GeneratedRegex(" (order|purchase|purchasing|buy|buying|vendor|supplier|po|sold) ")]
    private static partial Regex OrderHeader();

    [GeneratedRegex(" (packaging|package|packing|container|verpackung) ")]
    private static partial Regex Packaging();

    [GeneratedRegex(" (valid|validity|effective|expir[a-z]*|gültig|geldig|price|quote|offer|contract) ")]
    private static partial Regex Validity();

    [GeneratedRegex(" (to|until|till|upto|thru|through|ends?|expir[a-z]*|bis|tot) ")]
    private static partial Regex Ending();

    [GeneratedRegex(" (from|since|starts?|begins?|ab|von|vanaf) ")]
    private static partial Regex Beginning();

    [GeneratedRegex("^ ((min|minimum|minimal) (qty|quantity)|mindestmenge|ab menge|staffelmenge) $")]
    private static partial Regex LeastQuantity();
}
