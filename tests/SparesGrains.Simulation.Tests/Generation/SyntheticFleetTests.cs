using System.Text.Json;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Generation;

namespace SparesGrains.Simulation.Tests.Generation;

public class SyntheticFleetTests
{
    private static readonly Catalog Fleet = SyntheticFleet.Generate(10_000, seed: 1);

    [Fact]
    public void A_seed_gives_one_fleet_and_another_seed_another()
    {
        static string Text(int seed) => JsonSerializer.Serialize(SyntheticFleet.Generate(200, seed), Vocabulary.Json);
        Assert.Equal(Text(7), Text(7));
        Assert.NotEqual(Text(7), Text(8));
    }

    [Fact]
    public void Each_thousand_parts_have_fifty_lrus_of_2_to_200_parts()
    {
        var sizes = Fleet.Repairs.GroupBy(line => line.Lru).Select(lru => lru.DistinctBy(line => line.Sku).Count()).ToList();
        Assert.Equal(500, sizes.Count);
        Assert.InRange(sizes.Min(), 2, 3);
        Assert.InRange(sizes.Max(), 150, 200);
    }

    [Fact]
    public void A_quarter_of_the_parts_are_shared_and_a_few_by_hundreds_of_lrus()
    {
        var users = Fleet.Repairs.GroupBy(line => line.Sku).Select(part => part.DistinctBy(line => line.Lru).Count()).ToList();
        Assert.InRange(users.Count(count => count > 1), 2300, 2700);
        Assert.InRange(users.Count(count => count >= 100), 3, 10);
    }

    [Fact]
    public void Most_of_the_fleet_is_one_connected_group()
    {
        var (partsOf, lrusOf) = (
            Fleet.Repairs.ToLookup(line => line.Lru, line => line.Sku),
            Fleet.Repairs.ToLookup(line => line.Sku, line => line.Lru)
        );
        HashSet<string> reached = [lrusOf.MaxBy(lrus => lrus.Count())!.Key];
        for (var before = 0; before < reached.Count;)
        {
            before = reached.Count;
            reached.UnionWith([.. reached.SelectMany(sku => lrusOf[sku]).Distinct().SelectMany(lru => partsOf[lru])]);
        }

        Assert.InRange(reached.Count, 8000, 10_000);
    }

    [Fact]
    public void Prices_and_lead_times_span_those_of_real_fleets()
    {
        Assert.InRange(Fleet.Offers.Min(offer => offer.Price), 0.1, 0.2);
        Assert.InRange(Fleet.Offers.Max(offer => offer.Price), 40_000, 50_000);
        Assert.Equal(0, Fleet.Offers.Min(offer => offer.LeadTime.Days));
        Assert.InRange(Fleet.Offers.Max(offer => offer.LeadTime.Days), 950, 1004);
    }

    [Fact]
    public void Much_demand_is_lumpy_and_a_fifth_of_the_parts_can_be_printed()
    {
        var direct = Fleet.Parts.Where(part => part.Demand is not null).ToList();
        Assert.True(direct.Count(part => part.DemandSize > 1) > direct.Count / 2);
        Assert.True(Fleet.Repairs.Count(line => line.Quantity > 1) > Fleet.Repairs.Count / 4);
        var printable = Fleet.Offers.Where(offer => offer.Process == Process.Am).Select(offer => offer.Sku);
        Assert.Equal(2000, printable.Union(Fleet.Builds.Select(build => build.Sku)).Count());
    }

    [Fact]
    public void Every_kind_of_term_occurs()
    {
        Assert.All(
            new Func<Offer, object?>[]
            {
                o => o.BreakQuantity,
                o => o.Moq,
                o => o.RushPrice,
                o => o.Discontinued,
                o => o.Review,
                o => o.FailureSd,
            },
            term => Assert.InRange(Fleet.Offers.Count(offer => term(offer) is not null), 50, 4000)
        );
        Assert.Equal((20, 5), (Fleet.Machines.Count, Fleet.Machines.Count(machine => machine.Overflow == true)));
        Assert.Equal(2, Fleet.Lrus.DistinctBy(lru => lru.TargetScope).Count());
        Assert.True(Fleet.Parts.Count(part => part.CurrentOption is not null) > 9500);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(37)]
    [InlineData(1000)]
    public void Any_size_gives_a_sound_catalog_that_says_it_is_synthetic(int parts)
    {
        foreach (var fleet in Enumerable.Range(0, 20).Select(seed => SyntheticFleet.Generate(parts, seed)))
        {
            Assert.Equal(parts, fleet.Offers.DistinctBy(offer => offer.Sku).Count());
            Assert.All(fleet.Parts, part => Assert.StartsWith("Synthetic", part.Name, StringComparison.Ordinal));
            Assert.Distinct(fleet.Offers.Select(offer => (offer.Sku, offer.Supplier, offer.BreakQuantity)));
            Assert.Distinct(fleet.Repairs.Select(line => (line.Lru, line.Sku, line.RepairType)));
            Assert.Distinct(fleet.Builds.Select(build => (build.Sku, build.Machine)));
            Assert.All(fleet.Repairs.GroupBy(line => line.Lru), lru =>
                Assert.InRange(lru.DistinctBy(line => line.RepairType).Sum(line => line.Share!.Value), 0.5, 1)
            );
        }
    }
}
