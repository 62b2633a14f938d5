using SparesGrains.Core.Analyses.Backtests;
using SparesGrains.Core.Units;
using SparesGrains.Files;
using static SparesGrains.Core.Tests.Demand.SyntheticHistories;

namespace SparesGrains.Core.Tests.Demand;

public sealed class BacktestTests(ITestOutputHelper output)
{
    [Fact]
    public void Neither_the_held_out_periods_nor_stated_demand_reach_a_plan()
    {
        var catalog = Generate("mixed", 120, 36);
        var other = catalog with
        {
            Parts = [.. catalog.Parts.Select(part => part with { Demand = Rate.Yearly(500), DemandSize = 9 })],
            History =
            [
                .. catalog.History.Select(history =>
                    history with
                    {
                        Quantities = [.. history.Quantities.Take(30), 90, 90, 90, 90, 90, 90],
                    }
                ),
            ],
        };

        var (trials, others) = (
            Run(catalog, 6).Models.SelectMany(model => model.Parts),
            Run(other, 6).Models.SelectMany(model => model.Parts)
        );

        Assert.Equal(trials.Select(trial => trial.Plan), others.Select(trial => trial.Plan));
        Assert.All(others, trial => Assert.Equal(540, trial.Replay.Demanded));
    }

    [Fact]
    public void Parts_that_cannot_be_tested_are_counted_with_their_units()
    {
        var catalog = CatalogOf([(5, 0, [1, 2, 3]), (5, 1, [0, 0, 4]), (0, 1, [1, 1, 5]), (5, 1, [1, 1, 6])]);

        var result = Run(catalog with { Offers = [.. catalog.Offers.SkipLast(1)] }, 1);

        Assert.Equal((1, 1), (result.Parts, result.ShortLeadTimes));
        Assert.Equal(
            [new("no demand before the held-out periods", 1, 4), new("a price of zero", 1, 5), new LeftOut("no valid offer", 1, 6)],
            result.LeftOut
        );
    }

    /// <summary>The goals are those for the real data.</summary>
    [Theory]
    [InlineData("poisson")]
    [InlineData("geometric")]
    [InlineData("heavy_tailed")]
    [InlineData("packs")]
    [InlineData("drifting")]
    [InlineData("dying")]
    [InlineData("mixed")]
    public void Synthetic_demand_of_other_kinds_gets_its_service(string process)
    {
        var fitted = Report(Run(Generate(process, 2000, 48), 12))[DemandModel.Fitted];

        Assert.InRange(fitted.DeliveredPerPart!.Value, 0.95, 1);
        Assert.InRange(fitted.DeliveredUnits!.Value, 0.88, 1);
    }

    [Fact]
    public void Poisson_demand_is_not_stocked_as_if_it_were_lumpy()
    {
        var models = Report(Run(Generate("poisson", 500, 48), 12));

        Assert.InRange(models[DemandModel.Fitted].StockValue / models[DemandModel.Poisson].StockValue, 1, 1.25);
    }

    [Fact]
    public void Real_aircraft_parts_get_more_service_from_less_stock()
    {
        var models = Report(Run(ReadRaf(), 24));

        Assert.InRange(models[DemandModel.Fitted].DeliveredPerPart!.Value, 0.95, 1);
        Assert.InRange(models[DemandModel.Fitted].DeliveredUnits!.Value, 0.88, 1);
        Assert.InRange(models[DemandModel.Fitted].StockValue, 0, Math.Min(6.14e6, models[DemandModel.Geometric].StockValue));

        // Computed apart from this code, with Q = 1. The planner may choose a larger Q, so the figures agree only nearly.
        foreach (
            var (model, perPart, units, stock) in new[]
            {
                (DemandModel.Geometric, 0.967, 0.883, 6.14e6),
                (DemandModel.Poisson, 0.808, 0.458, 2.68e6),
            }
        )
        {
            Assert.Equal(perPart, models[model].DeliveredPerPart!.Value, 0.01);
            Assert.Equal(units, models[model].DeliveredUnits!.Value, 0.01);
            Assert.Equal(stock, models[model].StockValue, 0.02 * stock);
        }
    }

    /// <summary>Judge a change to the fit by these figures. The last 24 months only confirm it.</summary>
    [Theory]
    [InlineData(24)]
    [InlineData(12)]
    public void Within_their_first_60_months_the_fit_beats_each_part_s_own_mean_size(int holdout)
    {
        var models = Report(Run(First60Months(), holdout));

        var (fitted, geometric) = (models[DemandModel.Fitted], models[DemandModel.Geometric]);
        Assert.True(fitted.DeliveredPerPart > geometric.DeliveredPerPart && fitted.DeliveredUnits > geometric.DeliveredUnits);
        Assert.True(fitted.StockValue < geometric.StockValue);
    }

    /// <summary>The geometric model's figures were computed apart from this code.</summary>
    [Theory]
    [InlineData(0.95, 0.946, 2.84e6)]
    [InlineData(0.98, 0.969, 4.31e6, Explicit = true)]
    public void Real_aircraft_parts_get_a_fleet_target_to_within_a_point(double target, double geometricDelivers, double geometricStock)
    {
        var models = Report(Run(WithTarget(ReadRaf(), target), 24));

        Assert.Equal(geometricDelivers, models[DemandModel.Geometric].DeliveredRequests!.Value, 0.001);
        Assert.Equal(geometricStock, models[DemandModel.Geometric].StockValue, 0.01e6);
        Assert.Equal(target, models[DemandModel.Fitted].PromisedRequests, 1e-4);
        Assert.InRange(models[DemandModel.Fitted].DeliveredRequests!.Value, Math.Max(target - 0.01, geometricDelivers), target + 0.01);
        Assert.True(target > 0.95 || models[DemandModel.Fitted].StockValue <= 2.84e6);
    }

    [Theory]
    [InlineData(24, 0.9, Explicit = true)]
    [InlineData(24, 0.95)]
    [InlineData(24, 0.98, Explicit = true)]
    public void Within_their_first_60_months_a_fleet_target_is_kept_to_within_a_point(int holdout, double target) =>
        Assert.Equal(target, Report(Run(WithTarget(First60Months(), target), holdout))[DemandModel.Fitted].DeliveredRequests!.Value, 0.01);

    [Theory]
    [InlineData("poisson", Explicit = true)]
    [InlineData("geometric", Explicit = true)]
    [InlineData("heavy_tailed")]
    [InlineData("packs", Explicit = true)]
    [InlineData("drifting")]
    [InlineData("dying")]
    [InlineData("mixed")]
    public void Synthetic_demand_falls_no_more_than_a_point_short_of_a_fleet_target(string process) =>
        Assert.InRange(
            Report(Run(WithTarget(Generate(process, 2000, 48), 0.95), 12))[DemandModel.Fitted].DeliveredRequests!.Value,
            0.94,
            1
        );

    [Fact]
    public void A_real_part_whose_demand_has_died_is_planned_on_what_is_left() =>
        Assert.InRange(Core.Demand.DemandFit.Fit(ReadRaf())["3199"].UnitsPerYear, 31 / (56 / 12.0), 147 / 4.0);

    [Fact]
    public void Today_s_levels_are_replayed_beside_the_models_and_reach_no_plan()
    {
        var catalog = WithTarget(CatalogOf([(5, 1, [1, 0, 2, 3, 9]), (5, 1, [1, 1, 0, 1, 1])]), 0.9);
        var stated = catalog with { Parts = [catalog.Parts[0] with { CurrentReorderPoint = 2, CurrentMax = 6 }, catalog.Parts[1]] };

        var result = Run(stated, 2);

        // From 6 on hand, 3 are served and nothing is ordered. Then 3 of 9 are.
        var today = Assert.Single(result.Models[^1].Parts);
        Assert.Equal((DemandModel.Today, 6, 1, 2), (today.Model, today.Replay.Served, today.Replay.RequestsServed, today.Replay.Requests));
        Assert.Equal(Run(catalog, 2).Groups.Select(group => group.Promised), result.Groups.SkipLast(1).Select(group => group.Promised));
    }

    private static Catalog WithTarget(Catalog catalog, double target) =>
        catalog with
        {
            Settings = catalog.Settings with { FleetFillRateTarget = target },
        };

    private static Catalog First60Months() =>
        ReadRaf() is var raf
            ? raf with
            {
                History = [.. raf.History.Select(history => history with { Quantities = [.. history.Quantities.Take(60)] })],
            }
            : raf;

    private static Catalog ReadRaf()
    {
        Assert.SkipWhen(Repository.RafWorkbook is null, Repository.NoRafWorkbook);
        return CatalogReader.Read(Repository.RafWorkbook!, cancellation: TestContext.Current.CancellationToken).OrThrow();
    }

    private static BacktestResult Run(Catalog catalog, int holdout) =>
        Backtest.Run(catalog, holdout, new(new(2026, 1, 1)), TestContext.Current.CancellationToken);

    private Dictionary<DemandModel, ModelTrial> Report(BacktestResult result)
    {
        foreach (var one in result.Models)
        {
            output.WriteLine(
                $"{one.Model}: promised {one.Promised:P1}, per part {one.DeliveredPerPart:P1}, units {one.DeliveredUnits:P1}, requests {one.DeliveredRequests:P1}, stock {one.StockValue:N0}"
            );
        }

        return result.Models.ToDictionary(model => model.Model);
    }
}
