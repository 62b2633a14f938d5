using SparesGrains.Core.Catalogs;

namespace SparesGrains.Contracts.Jobs;

/// <summary>Cuts a catalog into pieces that fit in a message, and joins them again.</summary>
internal static class CatalogPieces
{
    private const int Rows = 5000;

    public static IReadOnlyList<Catalog> Split(Catalog catalog) =>
        [
            catalog.Common() with
            {
                Machines = catalog.Machines,
            },
            .. catalog.Parts.Chunk(Rows).Select(rows => new Catalog { Parts = rows }),
            .. catalog.Offers.Chunk(Rows).Select(rows => new Catalog { Offers = rows }),
            .. catalog.StockPoints.Chunk(Rows).Select(rows => new Catalog { StockPoints = rows }),
            .. catalog.Builds.Chunk(Rows).Select(rows => new Catalog { Builds = rows }),
            .. catalog.Lrus.Chunk(Rows).Select(rows => new Catalog { Lrus = rows }),
            .. catalog.Repairs.Chunk(Rows).Select(rows => new Catalog { Repairs = rows }),
            .. catalog.History.Chunk(Rows).Select(rows => new Catalog { History = rows }),
            .. catalog.Outlook.Chunk(Rows).Select(rows => new Catalog { Outlook = rows }),
            .. catalog.PurchaseOrders.Chunk(Rows).Select(rows => new Catalog { PurchaseOrders = rows }),
        ];

    public static Catalog Join(IReadOnlyList<Catalog> pieces) =>
        pieces[0] with
        {
            Parts = [.. pieces.SelectMany(piece => piece.Parts)],
            Offers = [.. pieces.SelectMany(piece => piece.Offers)],
            StockPoints = [.. pieces.SelectMany(piece => piece.StockPoints)],
            Builds = [.. pieces.SelectMany(piece => piece.Builds)],
            Lrus = [.. pieces.SelectMany(piece => piece.Lrus)],
            Repairs = [.. pieces.SelectMany(piece => piece.Repairs)],
            History = [.. pieces.SelectMany(piece => piece.History)],
            Outlook = [.. pieces.SelectMany(piece => piece.Outlook)],
            PurchaseOrders = [.. pieces.SelectMany(piece => piece.PurchaseOrders)],
        };
}
