using System.Text.RegularExpressions;
using SparesGrains.Files.Headers;

namespace SparesGrains.Files.Leftovers;

/// <summary>What a header that names no column of the catalog is about, by the words in it.</summary>
internal static partial class Topics
{
    public static bool IsSite(string header) => Site().IsMatch(HeaderText.Squash(header));

    public static bool IsStoreroom(string header) => Storeroom().IsMatch(HeaderText.Squash(header));

    /// <summary>Where within a site stock lies.</summary>
    public static bool IsPlace(string header) => Place().IsMatch(HeaderText.Spaced(header));

    /// <summary>A document, or a position in one or in a bill of materials.</summary>
    public static bool IsLine(string header) => Line().IsMatch(HeaderText.Spaced(header));

    public static bool IsNote(string header) => Note().IsMatch(HeaderText.Spaced(header));

    /// <summary>What describes a part or its sale, whatever its values look like.</summary>
    public static bool IsDescriptive(string header) => Descriptive().IsMatch(HeaderText.Spaced(header));

    [GeneratedRegex("^(plant|plnt|werks?|site|facility|branch|company|depot|vestiging)(id|code|name|no|number)?$")]
    private static partial Regex Site();

    [GeneratedRegex("^((storeroom|storeloc)(id|code|name|no|number)?|warehouseid)$")]
    private static partial Regex Storeroom();

    [GeneratedRegex(
        " (bins?|binnum|batch|lot|lotnum|serial|location|loc|sloc|warehouse|whse?|store|storeroom|storeloc|shelf|rack|aisle|"
            + "lgort|lgpla|lgpbe|charg|charge|lagerort|lagerplatz|lager|magazijn|locatie) (?!(size|life|type|managed) )"
    )]
    private static partial Regex Place();

    [GeneratedRegex(
        " (pos|position|posnr|line|idx|seq|sequence|find|balloon|designator|refdes|operation|order|wo|wonum|aufnr|auftrag|job|doc|"
            + "document|voucher|ticket|transaction|mblnr|zeile|beleg|matusetransid|reference|ref|asset|equipment|kostl|cost cent(er|re)) "
            + "(?!(type|status|date) )|^ item( no| number)? $"
    )]
    private static partial Regex Line();

    [GeneratedRegex(" (notes?|remarks?|comments?|terms|conditions|info|bemerkung(en)?|hinweis|opmerking(en)?) ")]
    private static partial Regex Note();

    [GeneratedRegex(
        " (weight|wt|gewei|gewicht|brgew|ntgew|volume|voleh|length|width|height|dimensions?|meabm|diameter|thread|colou?r|sales?|selling|"
            + "customer|manufacturer|mfr|brand|description|name|text|category|group|class|country|origin|vat|tax|hazard(ous)?|hazmat|"
            + "rohs|reach|critical(ity)?|warranty|shelf|payment|drawing|model|barcode|ean|gtin|hs|tariff|department|dept|user) "
    )]
    private static partial Regex Descriptive();
}
