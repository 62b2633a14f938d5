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

    public string Request => $"PATCH {Links.Api}{Links.Part(inputs.Part.Sku)}";

    public EditForm Inputs =>
        OfPart(
            "inputs",
            "name demand_per_year demand_size fill_rate_target service_group backorder_cost_per_day min_stock holding_rate horizon_years "
                + "on_hand on_order reserved printable material length_mm width_mm height_mm"
        ) with
        {
            Defaults = Assumptions.OfParts(inputs.Settings),
        };

    public EditForm Policy =>
        OfPart("policy", "current_option current_source current_reorder_point current_order_quantity current_max pinned");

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

    private EditForm OfPart(string id, string columns) =>
        new(id, Request, EditForm.Of(Tables.Parts, columns), inputs.Part) { Under = "part", Currency = inputs.Settings.Currency };
}
