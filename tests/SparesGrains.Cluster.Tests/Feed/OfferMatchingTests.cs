using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Units;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Feed;

public sealed class OfferMatchingTests
{
    private static readonly DateOnly Today = new(2026, 6, 1);
    private static readonly Offer Basis = Fleets.Offer("A", 100, 30);
    private static readonly Offer Printed = Basis with { Process = Process.Am };
    private static readonly Offer Bulk = Basis with { BreakQuantity = 50, Price = 80 };

    [Fact]
    public void Without_a_process_it_is_the_only_offer_or_else_the_conventional_one()
    {
        var data = new { sku = "A", supplier = "OEM", price = 5 };
        Assert.Equal([Printed with { Price = 5 }], Apply([Printed], data));
        Assert.Equal([Printed, Basis with { Price = 5 }], Apply([Printed, Basis], data));
    }

    [Fact]
    public void A_price_break_follows_the_base_row_in_what_it_only_repeats()
    {
        var (slow, longer) = (Bulk with { BreakQuantity = 500, LeadTime = Duration.FromDays(90) }, Duration.FromDays(45));
        Assert.Equal(
            [Bulk with { LeadTime = longer }, slow, Basis with { Price = 110, LeadTime = longer }],
            Apply([Bulk, slow, Basis], new { sku = "A", supplier = "OEM", price = 110, lead_time_days = 45 }));
    }

    [Fact]
    public void A_new_price_break_needs_only_its_price() =>
        Assert.Equal([Basis, Bulk], Apply([Basis], new { sku = "a", supplier = "oem", break_quantity = 50, price = 80 }));

    [Fact]
    public void A_break_quantity_of_one_is_the_base_row() =>
        Assert.Equal(
            [Basis with { Price = 9 }, Bulk], Apply([Basis, Bulk], new { sku = "A", supplier = "OEM", break_quantity = 1, price = 9 }));

    [Fact]
    public void Without_a_date_it_is_the_quote_in_force()
    {
        var (running, future) = (Basis with { ValidFrom = Today.AddDays(-9) }, Basis with { ValidFrom = Today.AddDays(9) });
        Assert.Equal(
            [Basis, running with { Price = 5 }, future], Apply([Basis, running, future], new { sku = "A", supplier = "OEM", price = 5 }));
    }

    [Fact]
    public void A_new_quote_keeps_the_terms_that_it_does_not_state()
    {
        var old = Basis with { Moq = 10, ValidTo = Today.AddDays(8) };
        Assert.Equal(
            [old, old with { Price = 120, ValidFrom = Today.AddDays(9), ValidTo = null }],
            Apply([old], new { sku = "A", supplier = "OEM", price = 120, valid_from = Today.AddDays(9) }));
    }

    [Fact]
    public void Discontinuing_covers_future_quotes_but_not_another_process()
    {
        var future = Basis with { ValidFrom = Today.AddDays(9) };
        Assert.Equal(
            [Basis with { Discontinued = true }, future with { Discontinued = true }, Printed],
            Apply([Basis, future, Printed], new { sku = "A", supplier = "OEM" }, "offer.discontinued"));
    }

    private static IReadOnlyList<Offer> Apply(Offer[] offers, object data, string type = "offer.changed")
    {
        var one = Checked(Event(type, data))[0];
        return OfferEdits.Apply(offers, "A", one.Change, new(one, new()), Today);
    }
}
