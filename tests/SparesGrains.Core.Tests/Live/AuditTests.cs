using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Units;
using static SparesGrains.Core.Tests.Rows;

namespace SparesGrains.Core.Tests.Live;

public sealed class AuditTests
{
    private static readonly Offer Quote = Offer("A", 100, 30);

    private static readonly Catalog One = new()
    {
        Parts = [Part("A", 2) with { StockUnit = "EA" }],
        Offers = [Quote],
        Settings = new() { Currency = "EUR" },
    };

    public static TheoryData<Offer, string?> Quotes =>
        new()
        {
            { Quote with { Price = 499 }, null },
            { Quote with { Price = 500 }, "The price of a unit moves by a factor of 5, from 100.00 EUR to 500.00 EUR." },
            { Quote with { Price = 20 }, "The price of a unit moves by a factor of 5, from 100.00 EUR to 20.00 EUR." },
            { Quote with { Price = 0 }, "The price falls from 100.00 EUR to 0.00 EUR." },
            { Quote with { Price = 10_000, PricePer = 100 }, null },
            { Quote with { PricePer = 100 }, "The price of a unit moves by a factor of 100, from 100.00 EUR to 1.00 EUR." },
            { Quote with { Currency = "EUR" }, null },
            { Quote with { Currency = "USD" }, "The currency changes: a unit goes from 100.00 EUR to 100.00 USD." },
            { Quote with { LeadTime = Duration.FromDays(0) }, "The lead time falls from 30 days to zero." },
            {
                Quote with
                {
                    Price = 9000,
                    ValidFrom = new(2027, 1, 1),
                },
                "The price of a unit moves by a factor of 90, from 100.00 EUR to 9,000 EUR."
            },
            { Quote with { Price = 9000, Supplier = "Other" }, null },
        };

    [Theory]
    [MemberData(nameof(Quotes))]
    public void A_change_to_a_quote_is_implausible_by_the_price_of_a_unit_its_currency_and_its_lead_time(Offer offer, string? warning) =>
        Assert.Equal(warning, Edits(One, One with { Offers = [offer] }).Single(edit => edit.After is not null).Warning);

    [Fact]
    public void So_is_another_stock_unit_or_currency_for_the_whole_catalog()
    {
        var changed = One with
        {
            Parts = [One.Parts[0] with { StockUnit = "m" }],
            Settings = new() { Currency = "GBP" },
        };

        Assert.Equal(
            ["The currency of all amounts changes from EUR to GBP, and none is converted.", "The stock unit changes from EA to m."],
            Edits(One, changed).Select(edit => edit.Warning)
        );
    }

    [Theory]
    [InlineData("demo", "storeroom")]
    [InlineData("storeroom", "fennek")]
    [InlineData("fennek", "demo")]
    public void The_edits_between_two_catalogs_lead_from_each_to_the_other(string from, string to)
    {
        var (before, after) = (Plans.Example(from), Plans.Example(to));
        var edits = Edits(before, after);

        var (done, undone) = (new FleetRows(before).With(edits).Catalog, Undo(after, edits));

        Assert.Equal((after.Plan().AnnualCost, after.Offers.Count), (done.Plan().AnnualCost, done.Offers.Count), Close);
        Assert.Equal((before.Plan().AnnualCost, before.Offers.Count), (undone.Plan().AnnualCost, undone.Offers.Count), Close);
        Assert.Empty(Edits(undone, before));

        static bool Close((double Cost, int Offers) one, (double Cost, int Offers) other) =>
            Math.Abs(one.Cost - other.Cost) < 1e-6 && one.Offers == other.Offers;
    }

    [Fact]
    public void An_undo_leaves_alone_the_cells_that_have_changed_since()
    {
        var listed = One with { Offers = [Quote with { Price = 900, LeadTime = Duration.FromDays(60), Moq = 5 }] };
        var later = One with { Offers = [listed.Offers[0] with { Price = 110, OrderCost = 7 }] };

        Assert.Equal(Quote with { Price = 110, OrderCost = 7 }, Assert.Single(Undo(later, Edits(One, listed)).Offers));
    }

    [Fact]
    public void A_new_part_stays_whole_if_it_has_changed_or_been_quoted_since()
    {
        string[] added = ["goes", "edited", "quoted"];
        var imported = One with
        {
            Parts = [.. One.Parts, .. added.Select(sku => Part(sku, 1))],
            Offers = [Quote, .. added.Select(sku => Offer(sku, 5, 9))],
        };
        var later = imported with
        {
            Parts = [.. imported.Parts.Select(part => part.Sku == "edited" ? part with { OnHand = 3 } : part)],
            Offers = [.. imported.Offers, Bureau("quoted", 6, 2)],
        };

        var undone = Undo(later, Edits(One, imported));

        Assert.Equal(["A", "edited", "quoted"], undone.Parts.Select(part => part.Sku));
        Assert.Equal(["A", "edited", "quoted", "quoted"], undone.Offers.Select(offer => offer.Sku));
    }

    [Fact]
    public void A_month_of_demand_is_taken_back_unless_the_history_has_gone_on()
    {
        static Catalog With(params double[] months) => One with { History = [new("A", new(2026, 1, 1), TimeUnit.Month, months)] };
        IReadOnlyList<double> Undone(Catalog imported, Catalog now) => Undo(now, Edits(With(1, 2), imported)).History[0].Quantities;

        Assert.Equal([1, 2], Undone(With(1, 2, 3), With(1, 2, 3)));
        Assert.Equal([1, 2, 3, 4], Undone(With(1, 2, 3), With(1, 2, 3, 4)));
        Assert.Equal([1, 2, 5], Undone(With(1, 2, 0), With(1, 2, 5)));
    }

    [Theory]
    [InlineData(24, 1, 3, 21)]
    [InlineData(24, 1, 2, null)]
    [InlineData(24, 0, 1, null)]
    [InlineData(14, 1, 9, null)]
    public void Demand_has_jumped_when_its_last_quarter_is_over_twice_any_before(int months, double usual, double last, int? from)
    {
        var history = new DemandHistory("A", new(2024, 1, 1), TimeUnit.Month, [.. Enumerable.Repeat(usual, months - 3), last, last, last]);

        Assert.Equal(from, RiseInDemand.In(history));
    }

    private static List<RowEdit> Edits(Catalog before, Catalog after) => [.. new FleetRows(before).EditsTo(new(after))];

    private static Catalog Undo(Catalog catalog, List<RowEdit> edits) =>
        new FleetRows(catalog).With(edits.ConvertAll(edit => edit.Reversed())).Catalog;
}
