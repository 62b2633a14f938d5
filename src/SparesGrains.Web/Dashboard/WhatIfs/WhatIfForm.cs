using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Sourcing;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.WhatIfs;

/// <summary>The inputs of a part that a planner can try other values for. The values tried stand in the address.</summary>
internal sealed class WhatIfForm(PartInputs inputs, Address address)
{
    public Address Address => address;

    public IReadOnlyList<WhatIfRow> Rows { get; } =
    [
        .. inputs.Places.Select(place => DemandRow(place, isOnly: inputs is { StockPoints: [], Places.Length: 1 })),
        .. OfferRows(inputs),
        .. inputs.Builds.Select(build => BuildRow(build, inputs)),
    ];

    public bool IsAsked => Rows.Any(row => row.Fields.Any(one => address.Text(row.NameOf(one)) is not null));

    /// <param name="isOnly">Whether the part's own row stands for the place.</param>
    private static WhatIfRow DemandRow(PartInputs place, bool isOnly)
    {
        var site = isOnly ? null : place.Site?.Id;
        Table table = site is null ? Tables.Parts : Tables.StockPoints;
        WhatIfField[] fields =
        [
            new(table["demand_per_year"], "Direct demand", "units a year", place.Direct.UnitsPerYear),
            new(table["fill_rate_target"], "Fill rate target", "%", new PartFacts(place).FillRateTarget),
        ];
        return site is null
            ? new("The part", "", EventTypes.PartChanged, [(table["sku"], place.Part.Sku)], fields)
            : new(
                $"At {site}",
                $"site.{site}.",
                EventTypes.StockPointChanged,
                [(table["sku"], place.Part.Sku), (table["site"], site)],
                fields
            );
    }

    /// <summary>Each supplier's quote of today, without its price breaks.</summary>
    private static IEnumerable<WhatIfRow> OfferRows(PartInputs inputs) =>
        Quote.Valid(inputs).Where(quote => quote.IsBase).Select(quote => OfferRow(quote.Row, inputs));

    private static WhatIfRow OfferRow(Offer offer, PartInputs inputs)
    {
        var (table, printed, currency) = (Tables.Offers, offer.Process == Process.Am, offer.Currency ?? inputs.Settings.Currency);
        List<WhatIfField> fields =
        [
            new(table["price"], offer.PricePer is { } per and not 1 ? $"Price of {per}" : "Price", currency, offer.Price),
            new(table["lead_time_days"], "Lead time", "days", offer.LeadTime.Days),
        ];
        if (printed && !inputs.Part.IsAmQualified)
        {
            fields.Add(new(table["development_cost"], "Development", currency, offer.DevelopmentCost ?? 0));
        }

        fields.Add(
            new(table["discontinued"], offer.Discontinued == true ? "Resumed" : "Discontinued", null, offer.Discontinued == true ? 1 : 0)
        );
        return new(
            printed ? $"{offer.Supplier}, printed" : offer.Supplier,
            $"{(printed ? "am" : "offer")}.{offer.Supplier}.",
            EventTypes.OfferChanged,
            [.. table.CellsOf(offer).Where(cell => cell.Column.IsKey)],
            fields
        );
    }

    private static WhatIfRow BuildRow(Build build, PartInputs inputs)
    {
        var table = Tables.Builds;
        List<WhatIfField> fields = [new(table["build_hours"], "Build time", "hours", build.BuildTime.Hours)];
        if (!inputs.Part.IsAmQualified)
        {
            fields.Add(new(table["development_cost"], "Development", inputs.Settings.Currency, build.DevelopmentCost ?? 0));
        }

        return new(
            $"On {build.Machine}",
            $"build.{build.Machine}.",
            EventTypes.BuildChanged,
            [.. table.CellsOf(build).Where(cell => cell.Column.IsKey)],
            fields
        );
    }
}
