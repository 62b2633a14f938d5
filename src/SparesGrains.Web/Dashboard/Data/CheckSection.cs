using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Contracts.Previews;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Files;
using SparesGrains.Web.Access;
using SparesGrains.Web.Catalogs;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Wording;
using SparesGrains.Web.Feed;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Data;

/// <summary>Reads an upload as the API would, and tries it on a copy of the fleet. It stores nothing, so it needs no token.</summary>
[Authorize(Policies.Plan)]
[IgnoreAntiforgeryToken]
internal sealed class CheckSection : FleetPage
{
    public bool IsCatalog => Id == "catalog";

    public ReadReport Report { get; private set; } = null!;

    /// <summary>What was read, such as "8 parts".</summary>
    public IReadOnlyList<string> Contents { get; private set; } = [];

    /// <summary>Null for a file with errors, and for a price list that is too long to try.</summary>
    public Preview? Preview { get; private set; }

    public IActionResult OnGet() => NotFound();

    public async Task OnPostAsync()
    {
        var (most, cancellation) = (new ReadOptions().Limits.FileBytes, HttpContext.RequestAborted);
        HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = most;
        HttpContext.Features.Set<IFormFeature>(new FormFeature(Request, new() { MultipartBodyLengthLimit = most }));
        var files = Request.HasFormContentType ? (await Request.ReadFormAsync(cancellation)).Files : new FormFileCollection();
        var upload = await Upload.OfAsync(files, HttpContext);
        await (IsCatalog ? CheckCatalogAsync(upload, cancellation) : CheckPriceListAsync(upload, cancellation));
    }

    private async Task CheckCatalogAsync(Upload upload, CancellationToken cancellation)
    {
        var mode = Address.Choice<ImportMode>("mode") ?? ImportMode.Merge;
        (var catalog, Report) = await ImportRoute.ReadAsync(upload, UploadMemory.OfCatalogs(Fleet, Request), mode, Fleet, cancellation);
        if (!Report.IsValid)
        {
            return;
        }

        (int Count, string Noun)[] rows =
        [
            (catalog.Parts.Count, "part"),
            (catalog.Offers.Count, "offer"),
            (catalog.Lrus.Count, "LRU"),
            (catalog.Repairs.Count, "repair line"),
            (catalog.Machines.Count, "machine"),
            (catalog.Builds.Count, "build"),
            (catalog.Sites.Count, "site"),
            (catalog.StockPoints.Count, "stock point"),
            (catalog.LruBases.Count, "LRU base"),
            (catalog.History.Count, "demand record"),
            (catalog.Outlook.Count, "outlook year"),
            (catalog.PurchaseOrders.Count, "purchase order"),
            (catalog.ServiceGroups.Count, "service group"),
            (catalog.Bureaus.Count, "bureau"),
            (catalog.ExchangeRates.Count, "exchange rate"),
            (Tables.Settings.CellsOf(catalog.Settings).Count(), "setting"),
        ];
        Contents = [.. rows.Where(table => table.Count > 0).Select(table => Figures.Count(table.Count, table.Noun))];
        Money.Currency = catalog.Settings.Currency ?? (mode == ImportMode.Merge ? Money.Currency : null);
        Preview = await Fleet.Jobs.PreviewImportAsync(catalog, mode, cancellation);
    }

    private async Task CheckPriceListAsync(Upload upload, CancellationToken cancellation)
    {
        var supplier = Address.Text("supplier");
        var memory = UploadMemory.OfPriceLists(Fleet, Request, supplier);
        (var rows, Report) = await PriceLists.ReadAsync(upload, supplier, memory, Fleet, cancellation);
        Contents = [Figures.Count(rows.Count, "offer")];
        if (Report.IsValid && rows.Count <= Limits.DryRunRows)
        {
            Preview = await Fleet.Feed.PreviewAsync(
                PriceLists.EventsOf(rows, Origin.New(ChangeKind.PriceList) with { Confirmed = true }),
                cancellation
            );
        }
    }
}
