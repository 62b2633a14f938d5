using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Files.Writing;

/// <summary>The systems that policies can be written back to.</summary>
internal enum Erp
{
    Sap,
    Maximo,
    Odoo,

    /// <summary>The catalog's own columns.</summary>
    Csv,
}

/// <summary>Changed policies under a system's field names and conventions: the new values, and then the old as <c>old_FIELD</c>.</summary>
internal static class ErpColumns
{
    public static string NameOf(Erp erp) => $"erp_{erp.ToName()}";

    public static Report ReportOf(Erp erp, IEnumerable<PolicyChange> changes) =>
        Report.Of(NameOf(erp), Of(erp, withSites: changes.Any(change => change.Site is not null)), changes);

    public static IReadOnlyList<ReportColumn<PolicyChange>> Of(Erp erp, bool withSites = false)
    {
        var (id, site, fields) = erp switch
        {
            Erp.Sap => ("MATNR", "WERKS", Sap()),
            Erp.Maximo => ("ITEMNUM", "LOCATION", Maximo()),
            Erp.Odoo => ("product_id", "warehouse_id", Odoo()),
            _ => ("sku", "site", Own()),
        };

        // No system keeps the source in the record that holds the levels, so it stands under the catalog's names.
        fields = [.. fields, new("current_option", policy => policy.Option), new("current_source", policy => policy.Source)];
        return
        [
            new(id, change => change.Sku),
            .. withSites ? [new(site, change => change.Site)] : (ReportColumn<PolicyChange>[])[],
            .. fields.Select(field => field.Of<PolicyChange>(change => change.New)),
            .. fields.Select(field => field.Of<PolicyChange>(change => change.Old) with { Name = $"old_{field.Name}" }),
        ];
    }

    private static ReportColumn<StatedPolicy>[] Own() =>
        [
            new("current_reorder_point", policy => policy.ReorderPoint, Style.Count),
            new("current_order_quantity", policy => policy.OrderQuantity, Style.Count),
            new("current_max", policy => policy.Max, Style.Count),
        ];

    /// <summary>It orders below MINBE: a fixed lot (FX), up to a maximum (HB), or just what is lacking (EX).</summary>
    private static ReportColumn<StatedPolicy>[] Sap()
    {
        static string? LotSize(StatedPolicy policy) =>
            policy switch
            {
                { Max: not null } => "HB",
                { OrderQuantity: 1, Option: not SupplyOption.LastTimeBuy } => "EX",
                { OrderQuantity: not null } => "FX",
                _ => null,
            };
        return
        [
            new("MINBE", policy => policy.ReorderPoint + 1, Style.Count),
            new("DISLS", LotSize),
            new("BSTFE", policy => LotSize(policy) is "HB" or "EX" ? 0 : policy.OrderQuantity, Style.Count),
            new("MABST", policy => LotSize(policy) is null ? null : policy.Max ?? 0, Style.Count),
        ];
    }

    /// <summary>It orders at or below MINLEVEL, in multiples of ORDERQTY. It has no rule that orders up to a Max.</summary>
    private static ReportColumn<StatedPolicy>[] Maximo() =>
        [
            new("MINLEVEL", policy => policy.ReorderPoint, Style.Count),
            new("ORDERQTY", policy => policy.OrderQuantity ?? policy.Max - policy.ReorderPoint, Style.Count),
        ];

    /// <summary>It orders below the minimum, up to the maximum, rounded up to the multiple. So equal levels give whole batches.</summary>
    private static ReportColumn<StatedPolicy>[] Odoo() =>
        [
            new("product_min_qty", policy => policy.ReorderPoint + 1, Style.Count),
            new("product_max_qty", policy => policy.Max ?? (policy.OrderQuantity is null ? null : policy.ReorderPoint + 1), Style.Count),
            new("qty_multiple", policy => policy.Max is null ? policy.OrderQuantity : 1, Style.Count),
        ];
}
