using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Live.Events;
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
        var data = new
        {
            sku = "A",
            supplier = "OEM",
            price = 5,
        };
        Assert.Equal([Printed with { Price = 5 }], Apply([Printed], data));
        Assert.Equal([Printed, Basis with { Price = 5 }], Apply([Printed, Basis], data));
    }

    [Fact]
    public void A_price_break_follows_the_base_row_in_what_it_only_repeats()
    {
        var (slow, longer) = (Bulk with { BreakQuantity = 500, LeadTime = Duration.FromDays(90) }, Duration.FromDays(45));
        Assert.Equal(
            [Bulk with { LeadTime = longer }, slow, Basis with { Price = 110, LeadTime = longer }],
            Apply(
                [Bulk, slow, Basis],
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 110,
                    lead_time_days = 45,
                }
            )
        );
    }

    [Fact]
    public void A_new_price_break_needs_only_its_price() =>
        Assert.Equal(
            [Basis, Bulk],
            Apply(
                [Basis],
                new
                {
                    sku = "a",
                    supplier = "oem",
                    break_quantity = 50,
                    price = 80,
                }
            )
        );

    [Fact]
    public void The_rush_price_and_the_breaks_keep_their_worth_when_the_price_unit_changes()
    {
        var held = Basis with { PricePer = 100, RushPrice = 200, RushLeadTime = Duration.FromDays(2) };
        var data = new
        {
            sku = "A",
            supplier = "OEM",
            price = 1.1,
            price_per = 1,
        };

        Assert.Equal([held with { Price = 1.1, PricePer = 1, RushPrice = 2 }, Bulk with { PricePer = 100 }], Apply([held, Bulk], data));
    }

    [Fact]
    public void A_break_quantity_of_one_is_the_base_row() =>
        Assert.Equal(
            [Basis with { Price = 9 }, Bulk],
            Apply(
                [Basis, Bulk],
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    break_quantity = 1,
                    price = 9,
                }
            )
        );

    [Fact]
    public void Without_a_date_it_is_the_quote_in_force()
    {
        var (running, future) = (Basis with { ValidFrom = Today.AddDays(-9) }, Basis with { ValidFrom = Today.AddDays(9) });
        Assert.Equal(
            [Basis, running with { Price = 5 }, future],
            Apply(
                [Basis, running, future],
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 5,
                }
            )
        );
    }

    [Fact]
    public void A_new_quote_keeps_the_terms_that_it_does_not_state()
    {
        var old = Basis with { Moq = 10, ValidTo = Today.AddDays(8) };
        Assert.Equal(
            [old, old with { Price = 120, ValidFrom = Today.AddDays(9), ValidTo = null }],
            Apply(
                [old],
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 120,
                    valid_from = Today.AddDays(9),
                }
            )
        );
    }

    [Fact]
    public void Discontinuing_covers_future_quotes_but_not_another_process()
    {
        var future = Basis with { ValidFrom = Today.AddDays(9) };
        Assert.Equal(
            [Basis with { Discontinued = true }, future with { Discontinued = true }, Printed],
            Apply([Basis, future, Printed], new { sku = "A", supplier = "OEM" }, "offer.discontinued")
        );
    }

    [Fact]
    public void Discontinuing_again_reaches_a_quote_that_came_since()
    {
        var (stopped, future) = (Basis with { Discontinued = true }, Basis with { ValidFrom = Today.AddDays(9) });
        Assert.Equal(
            [stopped, future with { Discontinued = true }],
            Apply([stopped, future], new { sku = "A", supplier = "OEM" }, "offer.discontinued")
        );
    }

    [Fact]
    public void A_price_break_of_a_later_date_is_not_taken_for_the_base_row()
    {
        var bulk = Bulk with { ValidFrom = Today.AddDays(-9) };
        Assert.Equal(
            [Basis, bulk, Basis with { Price = 120, ValidFrom = bulk.ValidFrom }],
            Apply(
                [Basis, bulk],
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 120,
                }
            )
        );
    }

    [Fact]
    public void An_imported_offer_that_begins_at_a_break_is_its_own_base_row() =>
        Assert.Equal(
            [Bulk with { Price = 9 }],
            Apply(
                [Bulk],
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 9,
                    lead_time_days = 30,
                }
            )
        );

    [Fact]
    public void A_dated_list_with_a_break_gives_the_same_quote_in_either_order()
    {
        var (day, longer) = (Today.AddDays(9), Duration.FromDays(45));
        InEitherOrder(
            [Basis],
            new
            {
                sku = "A",
                supplier = "OEM",
                valid_from = day,
                price = 10,
                lead_time_days = 45,
            },
            new
            {
                sku = "A",
                supplier = "OEM",
                valid_from = day,
                price = 8,
                break_quantity = 50,
            },
            [
                Basis,
                Basis with
                {
                    ValidFrom = day,
                    Price = 10,
                    LeadTime = longer,
                },
                Bulk with
                {
                    ValidFrom = day,
                    Price = 8,
                    LeadTime = longer,
                },
            ]
        );
    }

    [Fact]
    public void A_new_supplier_keeps_its_base_price_when_its_break_comes_first() =>
        InEitherOrder(
            [],
            new
            {
                sku = "A",
                supplier = "OEM",
                price = 100,
                lead_time_days = 30,
            },
            new
            {
                sku = "A",
                supplier = "OEM",
                price = 80,
                lead_time_days = 30,
                break_quantity = 50,
            },
            [Basis, Bulk]
        );

    [Fact]
    public void A_new_quote_has_the_terms_of_an_earlier_event_that_comes_late()
    {
        var slow = Basis with { LeadTime = Duration.FromDays(300) };
        InEitherOrder(
            [Basis],
            new
            {
                sku = "A",
                supplier = "OEM",
                lead_time_days = 300,
            },
            new
            {
                sku = "A",
                supplier = "OEM",
                price = 20,
                valid_from = Today.AddDays(9),
            },
            [slow, slow with { Price = 20, ValidFrom = Today.AddDays(9) }]
        );
    }

    [Fact]
    public void Only_quotes_that_came_by_event_and_were_replaced_long_ago_are_dropped()
    {
        int[] ages = [300, 200, 80, 10];
        var imported = Basis with { ValidFrom = Today.AddDays(-400) };
        var (offers, ledger) = ApplyAll(
            [imported],
            Timed([
                .. ages.Select(age => new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 100,
                    valid_from = Today.AddDays(-age),
                }),
            ])
        );
        Assert.Equal([Basis with { ValidFrom = Today.AddDays(-300) }], OfferEdits.Outlived(offers, ledger, Today));
    }

    private static void InEitherOrder(Offer[] offers, object earlier, object later, Offer[] expected)
    {
        var events = Timed([earlier, later]);
        Assert.All([events, [.. events.Reverse()]], order =>
            Assert.Equal(expected, ApplyAll(offers, order).Offers.OrderBy(offer => (offer.ValidFrom, offer.BreakQuantity)))
        );
    }

    private static ChangeEvent[] Timed(object[] data) =>
        [.. data.Select((one, index) => Checked(Event("offer.changed", one))[0] with { Time = DateTimeOffset.UnixEpoch.AddHours(index) })];

    private static IReadOnlyList<Offer> Apply(Offer[] offers, object data, string type = "offer.changed") =>
        ApplyAll(offers, [Checked(Event(type, data))[0]]).Offers;

    private static (IReadOnlyList<Offer> Offers, Ledger Ledger) ApplyAll(IReadOnlyList<Offer> offers, ChangeEvent[] events)
    {
        var ledger = new Ledger();
        foreach (var one in events)
        {
            var edit = new Edit(one, ledger, null);
            var edited = OfferEdits.Apply(offers, "A", one.Change, edit, Today);
            (offers, ledger) = (edit.Changed ? edited : offers, edit.Ledger);
        }

        return (offers, ledger);
    }
}
