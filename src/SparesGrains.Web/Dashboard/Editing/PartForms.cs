using System.Text.Json;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Sourcing;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Editing;

/// <summary>The forms on a part's page.</summary>
internal sealed class PartForms(PartInputs inputs)
{
    private const string Terms =
        "price lead_time_days price_per currency moq order_multiple order_cost valid_to development_cost discontinued blocked";

    private const string Levels = "current_option current_source current_reorder_point current_order_quantity current_max pinned";

    public string Request => $"PATCH {Links.Api}{Links.Part(inputs.Part.Sku)}";

    /// <summary>Whether its demand, stock and levels stand in rows of stock points.</summary>
    public bool IsPlaced { get; } = inputs.StockPoints.Count > 0 || inputs.Places.Length > 1;

    public EditForm Inputs =>
        OfPart(
            "inputs",
            "name demand_per_year demand_size fill_rate_target service_group backorder_cost_per_day min_stock holding_rate horizon_years "
                + "on_hand on_order reserved printable material length_mm width_mm height_mm"
        ) with
        {
            Defaults = Assumptions.OfParts(inputs.Settings),
        };

    public EditForm Policy => OfPart("policy", Levels);

    /// <summary>A part's own amounts are those of its home, so they show there.</summary>
    public IEnumerable<(string Site, EditForm Form)> StockPoints =>
        inputs.Places.Where(place => IsPlaced && place.Site is not null).Select(place => (place.Site!.Id, OfStockPoint(place)));

    public EditForm NewStockPoint =>
        new("new-stock-point", Request, EditForm.Of(Tables.StockPoints, "site demand_per_year fill_rate_target on_hand"), null)
        {
            Under = "stock_points",
            Button = "Add the stock point",
        };

    public EditForm NewQuote =>
        new(
            "new-quote",
            Request,
            EditForm.Of(Tables.Offers, "supplier process price lead_time_days moq order_cost development_cost valid_from valid_to"),
            null
        )
        {
            Under = "offers",
            Currency = inputs.Settings.Currency,
            Button = "Add the quote",
        };

    /// <summary>Every key is given, so that it is this very row.</summary>
    public static Dictionary<string, string?> KeyOf(Offer offer) =>
        Tables
            .Offers.Keys.Skip(1)
            .ToDictionary(key => key.Name, key => RowChange.TextOf(key.CellOf(offer with { Process = offer.Process ?? default })));

    public EditForm Quote(Offer offer, int place) =>
        new($"quote-{place}", Request, EditForm.Of(Tables.Offers, Terms), offer)
        {
            Under = "offers",
            Key = KeyOf(offer),
            Currency = offer.Currency ?? inputs.Settings.Currency,
        };

    /// <summary>The body that makes yesterday the quote's last day. One that had not begun by then is blocked instead.</summary>
    public string Ending(Offer offer)
    {
        var yesterday = inputs.Today.AddDays(-1);
        var ended = offer.ValidFrom > yesterday ? ("blocked", (object)true) : ("valid_to", yesterday);
        var cells = Tables.Offers.Keys.Select(key => (key, key.CellOf(offer with { Process = offer.Process ?? default })));
        return BodyOf([RowChange.Of(EventTypes.OfferChanged, cells.Append((Tables.Offers[ended.Item1], ended.Item2)))]);
    }

    /// <summary>The body of an edit that makes these changes.</summary>
    public static string BodyOf(IEnumerable<RowChange> changes)
    {
        var rows = changes.ToLookup(
            change => change.Table.Name,
            change => change.Cells.ToDictionary(cell => cell.Column.Name, cell => cell.Cell)
        );
        return JsonSerializer.Serialize(
            rows.ToDictionary(
                same => same.Key == "parts" ? "part" : same.Key,
                same => same.Key == "parts" ? (object)same.Single() : same.ToList()
            )
        );
    }

    private EditForm OfPart(string id, string columns)
    {
        var isAtSites = IsPlaced && inputs.PlaceOf(null) is not { Site: null };
        var fields = EditForm.Of(Tables.Parts, columns).Where(column => !(isAtSites && StockPoint.Amounts.Contains(column.Name)));
        return new(id, Request, fields, inputs.Part) { Under = "part", Currency = inputs.Settings.Currency };
    }

    private EditForm OfStockPoint(PartInputs place)
    {
        var site = place.Site!.Id;
        var row = inputs.StockPoints.FirstOrDefault(point => Ids.Same(point.Site, site)) ?? new() { Sku = inputs.Part.Sku, Site = site };
        var amounts = StockPoint.Amounts.Select(name => (Tables.StockPoints[name], Tables.Parts[name].CellOf(place.Part)));
        const string Columns =
            $"demand_per_year fill_rate_target service_group backorder_cost_per_day min_stock on_hand on_order reserved {Levels}";
        return new(
            Markup.IdOf("stock-point", site),
            Request,
            EditForm.Of(Tables.StockPoints, Columns),
            Tables.StockPoints.With(row, amounts)
        )
        {
            Under = "stock_points",
            Key = new Dictionary<string, string?> { ["site"] = site },
            Currency = inputs.Settings.Currency,
        };
    }
}
