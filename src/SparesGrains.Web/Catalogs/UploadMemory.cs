using SparesGrains.Contracts;
using SparesGrains.Contracts.Uploads;
using SparesGrains.Core.Catalogs;
using SparesGrains.Files;
using SparesGrains.Files.Mappings;
using SparesGrains.Files.Offers;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Catalogs;

/// <summary>What the server knows that a file does not say: how its like was read before, and the offers that it changes.</summary>
/// <param name="scope">Whose mappings apply.</param>
internal sealed class UploadMemory(LiveFleet fleet, HttpRequest request, string scope)
{
    private const int TablesKept = 30;
    private const int LongestKept = 20_000;

    private List<RememberedTable> remembered = [];

    public static UploadMemory OfCatalogs(LiveFleet fleet, HttpRequest request) => new(fleet, request, "catalog");

    /// <summary>What a supplier says of its own lists never changes how a planner's upload is read.</summary>
    public static UploadMemory OfPriceLists(LiveFleet fleet, HttpRequest request, string? supplier) =>
        new(
            fleet,
            request,
            request.Caller().Supplier is { } own ? $"supplier/{Ids.Key(own)}" : $"price-list/{Finding.Short(Ids.Key(supplier ?? ""))}"
        );

    /// <param name="joins">Whether the rows will join those that are stored.</param>
    public async Task<ReadOptions> OptionsAsync(bool joins, CancellationToken cancellation)
    {
        var kept = await fleet.Uploads.Mappings(scope).Read();
        remembered = [.. kept.Select(table => new RememberedTable(table.Headers, SavedMapping.Parse(table.Mapping, "a stored mapping")))];
        var (common, inUse) = (await fleet.Views.CommonAsync(), joins ? (await fleet.Views.OverviewAsync()).Sites : []);

        // The reader asks from a thread of its own, in the middle of its work.
        IEnumerable<StoredPart> Find(IEnumerable<string> skus) =>
            fleet.Uploads.OffersAsync(skus, cancellation).GetAwaiter().GetResult().Select(Seen);
        return Upload.OptionsOf(request) with
        {
            Remembered = Upload.ForgetMapping.Of(request) ? [] : remembered,
            Today = DateOnly.FromDateTime(request.HttpContext.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow().UtcDateTime),
            Stored = joins
                ? new(common.Settings, Find)
                {
                    ServiceGroups = common.ServiceGroups,
                    Bureaus = common.Bureaus,
                    Sites = [.. common.Sites.Select(site => site.Id).Concat(inUse.Select(total => total.Site)).OfType<string>()],
                    SuppliedSites = [.. common.Sites.Where(site => site.SuppliedBy is not null).Select(site => site.Id)],
                }
                : null,
        };
    }

    /// <summary>Keeps what settled each table, in place of what was kept for its headers.</summary>
    public async Task RememberAsync(ReadReport report)
    {
        var others = remembered.Where(old => !report.Settled.Any(table => old.Fits(table.Headers)));
        var tables = report.Settled.Where(table => table.Headers.Count > 0 && table.Mapping.Flags().Any()).Concat(others);
        KeptMapping[] kept =
        [
            .. tables
                .Select(table => new KeptMapping(table.Headers, table.Mapping.ToJson()))
                .Where(table => table.Mapping.Length + table.Headers.Sum(header => header.Length) <= LongestKept)
                .Take(TablesKept),
        ];
        if (kept.Length + remembered.Count > 0)
        {
            await fleet.Uploads.Mappings(scope).Write(kept);
        }
    }

    /// <summary>Findings quote stored prices, so a supplier's list is held against its own offers alone.</summary>
    private StoredPart Seen(PartOffers part) =>
        new(
            part.Sku,
            part.StockUnit,
            request.Caller().Supplier is { } own ? [.. part.Offers.Where(offer => Ids.Same(offer.Supplier, own))] : part.Offers,
            part.Period
        );
}
