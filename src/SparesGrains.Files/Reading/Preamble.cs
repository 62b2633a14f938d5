using System.Text.RegularExpressions;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Reading;

/// <summary>The terms that a price list states once, above its header: "Prices in USD per 100, valid from 1 April 2027".</summary>
internal static partial class Preamble
{
    private const string Date =
        @"(?<value>[0-9]{1,4}[./-][0-9]{1,2}[./-][0-9]{1,4}|[0-9]{1,2}(st|nd|rd|th|\.)?[ -]\p{L}+[ -][0-9]{2,4}|\p{L}+ [0-9]{1,2}(st|nd|rd|th)?,? [0-9]{4})";

    private const RegexOptions Loose = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>The cells that they give each priced row. A column or a header that says the same goes first.</summary>
    public static List<(Column Column, object Cell)> TermsOf(Sheet sheet, Layout layout, ReadContext context)
    {
        var terms = new List<(Column, object)>();
        var above = sheet
            .Head.TakeWhile(row => row.Number < layout.Row.Number)
            .Select(row => (row.Number, Text: string.Join(' ', row.Cells.Select(Row.TextOf).OfType<string>())))
            .ToList();
        if (above.Count == 0 || layout[OfferRows.Price] is not { } price)
        {
            return terms;
        }

        Take("currency", Currency(), text =>
            price.Currency is null && IsCurrency(text) ? Currencies.CodeOf(text, context.Money.Own) : null
        );
        Take("price_per", Pack(), text => price is { Per: null, IsPerPack: false } ? HeaderText.Parse($"per {text}").Per : null);
        Take("valid_from", ValidFrom(), DateOf);
        Take("valid_to", ValidTo(), DateOf);
        return terms;

        object? DateOf(string text) =>
            DateText.Parse(text) is not { } date ? null
            : !date.IsAmbiguous ? date.DayFirst ?? date.MonthFirst
            : context.Options.Dates is { } order ? date.Under(order)
            : throw new BadInputException(
                $"has '{text}' above its header, which may have the day or the month first. Say which with --dates dmy or --dates mdy"
            );

        void Take(string name, Regex pattern, Func<string, object?> read)
        {
            var column = Tables.Offers[name];
            var found = above
                .Where(_ => !layout.Has(column))
                .SelectMany(row => pattern.Matches(row.Text).Select(match => (row.Number, Cell: read(match.Groups["value"].Value))))
                .Where(one => one.Cell is not null)
                .DistinctBy(one => one.Cell)
                .ToList();
            var said = string.Join(" and ", found.Select(one => CellText.Of(one.Cell)));
            if (found is [var (number, cell)])
            {
                terms.Add((column, cell!));
                context.Notice(new(sheet.Label, number), $"was read as {name} {said} for each price below. A column {name} would go first");
            }
            else if (found.Count > 1)
            {
                context.Error(new(sheet.Label, found[^1].Number), $"leaves {name} open between {said}. Add a column {name}");
            }
        }
    }

    /// <summary>A code counts only in capitals: Ron and Try are also a name and a word.</summary>
    private static bool IsCurrency(string text) =>
        Currencies.IsMark(text) && !(Ids.Same(Currencies.CodeOf(text, null), text) && text.Length == 3 && text.Any(char.IsLower));

    [GeneratedRegex(@"(\b(in|currency|währung|prices?)[ :(]+|\()(?=(?<value>\p{L}*\p{Sc}|\p{L}+\b))", Loose)]
    private static partial Regex Currency();

    [GeneratedRegex(@"(prices?|preise?)\b[^.;]{0,30}\b(per|pro|je) (?<value>[1-9][0-9]{0,2}([,.]?000)?)\b", Loose)]
    private static partial Regex Pack();

    [GeneratedRegex(@"\b(valid|effective|gültig)( (from|as of|since|date|ab|vom))?:? " + Date, Loose)]
    private static partial Regex ValidFrom();

    [GeneratedRegex(@"\b((valid|effective|gültig)\b.{0,40}? (to|until|till|through|bis|-|–)|expires)( on)?:? " + Date, Loose)]
    private static partial Regex ValidTo();
}
