using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Mappings;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Writing;

namespace SparesGrains.Files;

/// <summary>A row of a price list.</summary>
/// <param name="Cells">The cells that were given, by the name of their offer column. The sku and the supplier are always there.</param>
internal sealed record PriceListRow(int Row, IReadOnlyDictionary<string, object> Cells);

/// <param name="Rows">Empty unless the report is valid.</param>
internal sealed record PriceListReading(IReadOnlyList<PriceListRow> Rows, ReadReport Report);

/// <summary>Reads a supplier's price list: offer rows that need hold only what changes.</summary>
internal static class PriceListReader
{
    /// <param name="supplier">The supplier of rows that name none.</param>
    public static PriceListReading Read(
        string path,
        string? supplier,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    ) => Read(new InputFile(path), supplier, options ?? new(), cancellation);

    public static Task<PriceListReading> ReadAsync(
        Stream upload,
        string fileName,
        string? supplier,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        return InputFile.SpoolAsync(upload, fileName, options.Limits, file => Read(file, supplier, options, cancellation), cancellation);
    }

    private static PriceListReading Read(InputFile file, string? supplier, ReadOptions options, CancellationToken cancellation)
    {
        var context = Recall.ContextFor(file, options, cancellation);
        var rows = new List<PriceListRow>();
        context.Attempt(file.Name, () =>
        {
            context.Settings = SettingsReader.Read(null, context);
            context.Money.Own = context.Settings.Currency;
            using var source = new Source(file, context);
            var sheet = SheetRoles.ForPriceList(source, context);
            var shape = string.IsNullOrWhiteSpace(supplier) ? Shapes.PriceList : Shapes.PriceListOfOneSupplier;
            if (TableReader.Open(sheet, shape, context) is { } table)
            {
                rows.AddRange(RowsOf(table, supplier?.Trim(), context));
                rows.RemoveAll(row => IsSpoilt(row, context));
                context.Omissions.Report(sheet.Label);
                context.ReportUnusedFlags();
                if (rows.Count == 0 && context.ErrorCount == 0)
                {
                    context.Notice(new(sheet.Label), "has no row that states a term, so it changes nothing");
                }
            }
        });
        var report = context.Report();
        return new(report.IsValid ? rows : [], report);
    }

    /// <summary>A fault is laid to its supplier as the row names it, which may be not at all.</summary>
    private static bool IsSpoilt(PriceListRow row, ReadContext context) =>
        new[] { (string)row.Cells["supplier"], Offer.Unnamed }.Any(name => context.Omissions.IsSpoilt((string)row.Cells["sku"], name));

    private static IEnumerable<PriceListRow> RowsOf(TableReader table, string? supplier, ReadContext context)
    {
        var terms = Tables.Offers.Columns.Where(column => !column.IsKey && column.Name != "currency").ToList();
        var completion = new OfferTerms(table, context, isPriceList: true);
        if (!terms.Any(table.Layout.Has) && !completion.HasStatuses)
        {
            HeaderReport.AddMapping(table.Layout, table.File, context);
            throw new BadInputException(
                "has no column with a price, a lead time or any other term. Name one with --map \"Their header=price\""
            );
        }

        var offers = new RowSet<Offer>(Tables.Offers, context);
        var isRequest = QuoteRequest.Claim(table);
        foreach (var record in table.Records(mayBeEmpty: Tables.Offers["supplier"]))
        {
            // A bureau leaves the rows that it does not quote as they were, without its name.
            record.Default(Tables.Offers["supplier"], supplier);
            var isQuoted = isRequest ? QuoteRequest.IsAnswered(record) : terms.Any(record.Has) || completion.HasStatuses;
            if (isQuoted)
            {
                record.Require(Tables.Offers["supplier"]);
            }

            completion.Complete(record, record.Sku ?? "");
            if (!isQuoted || !terms.Any(record.Has))
            {
                context.Tally(record.Place(), "states no terms and was left out");
                continue;
            }

            record.Set(Tables.Offers["currency"], context.Money.CurrencyOfOffer(record));

            var cells = record.Cells.ToDictionary(cell => cell.Column.Name, cell => cell.Cell!);
            var offer = Tables.Offers.Create(record.Cells);
            if (offer.ValidTo < offer.ValidFrom)
            {
                record.Error(Tables.Offers["valid_to"], $"must not be before valid_from, {CellText.Of(offer.ValidFrom)}");
            }
            else if (offers.Add(offer, record) == Added.New && !record.IsFlawed)
            {
                yield return new(record.Row, cells);
            }
        }

        completion.Finish();
    }
}
