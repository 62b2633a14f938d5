using System.Text.Json;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Messages;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Jobs;

public sealed class ScaleOutTests
{
    private static readonly ExchangeRate[] ManyRates =
    [
        .. Enumerable
            .Range(0, 170)
            .Select(number => new ExchangeRate
            {
                Currency = $"X{(char)('A' + (number / 26))}{(char)('A' + (number % 26))}",
                Rate = 1.5 + number,
            }),
    ];

    /// <summary>The fleet's target ties it into one block. Few of its messages fit in 32 KB.</summary>
    [Fact]
    public async Task A_connected_fleet_is_solved_on_both_silos_in_bounded_messages_and_gets_the_planners_plan()
    {
        var generated = SyntheticFleet.Generate(300, seed: 3);
        var catalog = generated with { ExchangeRates = ManyRates, Settings = generated.Settings with { FleetFillRateTarget = 0.95 } };
        await using var silos = await TwoSilos.StartAsync(catalog, messageBytes: 32_000);

        var today = DateOnly.FromDateTime(silos.Clock.GetUtcNow().UtcDateTime);
        Assert.InRange(FleetModel.From(catalog, today).Blocks().Max(block => block.Parts.Count), 270, 300);
        Assert.All([silos.Tally.BySilo("spares.batch.parts")[0], silos.Tally.BySilo("spares.batch.parts")[1]], parts =>
            Assert.InRange(parts, 110, 190)
        );

        var (planned, result) = (FleetPlanner.Plan(catalog, new(today), Token), (await silos.Fleet.Jobs.LatestAsync())[0].Result!);
        var live = await silos.Fleet.Views.PartsAsync(new PartQuery { Limit = int.MaxValue });
        Assert.Equal(
            planned.Parts.OrderBy(part => part.Sku, Ids.Comparer).Select(part => part.Plan),
            live.Items.Select(row => row.Plan.Plan)
        );
        Assert.Equal(1, result.LowerBound / planned.LowerBound, 1e-12);
        Assert.Equal(1, result.ControllableCost!.Value / planned.ControllableCost, 1e-12);
        Assert.Equal((planned.BoundedProblem, planned.UnmetTargets.Count), (result.BoundedProblem, result.UnmetTargets));

        await silos.Fleet.ApplyAsync(Event("machine.changed", new { machine = catalog.Machines[0].Id, hours_per_year = 500 }));
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task Parts_that_share_nothing_are_solved_on_both_silos()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of([.. Enumerable.Range(0, 200).Select(number => $"P{number}")]));

        Assert.Equal(200, silos.Tally["spares.batch.parts"]);
        Assert.Equal(2, silos.Tally.BySilo("spares.batch.parts").Count);
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public void A_message_has_the_exchange_rates_once_however_many_parts_it_has()
    {
        var catalog = Fleets.Of("A", "B", "C") with { ExchangeRates = ManyRates };
        ShareTask[] tasks = [.. BlockRows.AllOf(catalog, PresentPlan.None, new(2026, 1, 1)).Select(block => new HoldPart(block.Parts[0]))];

        var json = JsonSerializer.Serialize(new Sharing<ShareTask>(tasks), SparesSerialization.Json);
        var read = JsonSerializer.Deserialize<Sharing<ShareTask>>(json, SparesSerialization.Json)!.Items.Cast<HoldPart>().ToList();

        Assert.Equal(1, json.AsSpan().Count("XAB"));
        Assert.Equal(ManyRates, read[2].Rows.Inputs.ExchangeRates);
        Assert.Same(read[0].Rows.Inputs.ExchangeRates, read[2].Rows.Inputs.ExchangeRates);
    }

    [Fact]
    public async Task Inboxes_and_views_spread_again_when_a_silo_joins_or_leaves_and_lose_nothing()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.SharedValve);
        var price = 100;
        async Task SpreadAsync(params int[] counts)
        {
            await UntilAsync(async () =>
            {
                await silos.Fleet.PostAsync(
                    Event(
                        "offer.changed",
                        new
                        {
                            sku = "VALVE",
                            supplier = "OEM",
                            price = ++price,
                        }
                    )
                );
                return (await silos.CountAsync("inbox")).SequenceEqual(counts) && (await silos.CountAsync("view")).SequenceEqual(counts);
            });
            await silos.Fleet.SettleAsync();
            Assert.Equal(price, (await silos.Fleet.OfferAsync("VALVE", "OEM")).Price);
            Assert.Equal(price - 100, (await silos.Fleet.StatusAsync()).Accepted);
        }

        await SpreadAsync(8, 8);
        await silos.AddThirdAsync();
        await SpreadAsync(5, 5, 6);
        await silos.StopNewestAsync();
        await SpreadAsync(8, 8);
        await Contract.AssertHoldsAsync(silos.Fleet);
    }
}
