using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Offers;

/// <summary>Keeps a print quote that names no process from counting as conventional in silence.</summary>
internal static class OfferProcess
{
    private static readonly Column Process = Tables.Offers["process"];

    /// <summary>
    /// A price list's row is taken for a print quote where it shows that. A catalog's empty cell always means conventional, as an exported
    /// one must come back unchanged, so it only gets a doubt.
    /// </summary>
    public static void Settle(Record record, string sku, ReadContext context, bool isPriceList)
    {
        var supplier = OfferRows.SupplierOf(record);
        if (record.Has(Process) || !record.Has(OfferRows.Price) || record[Tables.Offers["break_quantity"]] is > 1.0)
        {
            return;
        }

        var stored = context.Stored?[sku]?.Offers.Where(offer => Ids.Same(offer.Supplier, supplier)).ToList();
        var conventional = stored?.FindAll(offer => offer.Process != Core.Catalogs.Process.Am) ?? [];
        var sign =
            record[Tables.Offers["development_cost"]] is > 0.0 && !conventional.Exists(offer => offer.DevelopmentCost > 0)
                ? "has a development cost"
            : supplier is not null && conventional.Count == 0 && context.Bureaus.Contains(supplier) ? "comes from a listed bureau"
            : null;
        if (sign is not null && isPriceList)
        {
            record.Add(Process, "am");
            context.Tally(record.Place(), $"names no process, and was read as a print quote because it {sign}");
        }
        else if (sign is not null)
        {
            record.Doubt(
                Process,
                "an offer that may be a print quote, but counts as conventional",
                $"is not given, so an offer that {sign} counts as conventional. For a print quote give the process am"
            );
        }
        else if (isPriceList && stored is [])
        {
            context.Tally(
                record.Place(),
                "is a new offer that names no process, so it counts as conventional. For a print quote add a column process with am"
            );
        }
    }
}
