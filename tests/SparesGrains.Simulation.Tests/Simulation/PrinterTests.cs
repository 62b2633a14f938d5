using SparesGrains.Simulation.Setup;
using static SparesGrains.Simulation.Tests.Simulation.Setups;

namespace SparesGrains.Simulation.Tests.Simulation;

public class PrinterTests
{
    // Pijnappels (2019), Table 6: data set 2.
    private static readonly double[] Rates = [1, 1, 1, 1, 2, 3, 4, 9, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 20, 25];
    private static readonly double[] Hours = [40, 40, 35, 21, 21, 21, 20, 23, 20, 20, 15, 15, 10, 6, 4, 3, 2, 2, 2, 2];

    [Theory]
    [InlineData(0.7, 0, 0.9715, 0.0004929, 0.8770, 0.01194)]
    [InlineData(0.7, 1, 0.9995, 0.00000692, 0.9891, 0.001000)]
    [InlineData(0.9, 0, null, null, 0.6932, 0.1130, 15e6, Explicit = true)]
    [InlineData(0.9, 1, null, null, 0.9172, 0.03018)]
    public void Pijnappels_data_set_2_has_its_exact_fill_rates_and_backorders(
        double load,
        int reorderPoint,
        double? firstFill,
        double? firstBackorders,
        double tenthFill,
        double tenthBackorders,
        double jobs = 6e6
    )
    {
        var result = DataSet2(load, reorderPoint, null, jobs);
        Confirms(load, result.Machines[0].Utilisation, 0.01);
        Confirms(tenthFill, result.Parts[9].FillRate, 0.015, rounding: 5e-5);
        Confirms(tenthBackorders, result.Parts[9].Backorders, 0.5);
        if (firstFill is not null)
        {
            Confirms(firstFill.Value, result.Parts[0].FillRate, 0.015, rounding: 5e-5);
            Confirms(firstBackorders!.Value, result.Parts[0].Backorders, reorderPoint == 0 ? 1 : 10);
        }
    }

    [Theory]
    [InlineData(2, 0.306)]
    [InlineData(5, 0.129)]
    [InlineData(10, 0.052)]
    public void A_full_queue_overflows_its_known_share(int limit, double share)
    {
        var machine = DataSet2(0.9, 0, limit, 2e6).Machines[0];
        Confirms(share, machine.OverflowShare, 0.1, rounding: 5e-4);
        Confirms(0.9 * (1 - share), machine.Utilisation, rounding: 5e-4);
    }

    [Fact]
    public void Background_jobs_wait_as_Pollaczek_and_Khinchine_say()
    {
        var machine = Simulate(new FleetSetup([], [], [new MachineSetup(2000, 120, 10.0 / 2000, null)])).Machines[0];
        Confirms(0.6 * 10 / (2 * 0.4), machine.MeanWaitHours, 0.05);
    }

    [Fact]
    public void A_request_is_one_job_whose_units_come_off_one_by_one()
    {
        var part = Part(Direct(50, AskSize.Fixed(4)), Printed(-1, 0.0025));
        var result = Simulate(new FleetSetup([part], [], [new MachineSetup(1, 0, 0, null)]));
        Confirms(0.005, result.Machines[0].MeanWaitHours, 0.05);
        Confirms(200 * (0.005 + (2.5 * 0.0025)), result.Parts[0].Backorders, 0.05);
    }

    [Fact]
    public void A_repair_s_parts_overflow_together()
    {
        var ask = new Ask(AskSize.Fixed(1), 0.02, 0, CostsPerUnit: false);
        var part = Part(new Flow(50, ask, IsDirect: false), Printed(-1, 0.005) with { Supplier = new Supplier(1, 0, 0.03) });
        var lru = new LruSetup([new RepairSetup("", 50, [new(0, 1, ask), new(1, 1, ask)])]);
        var result = Simulate(new FleetSetup([part, part], [lru], [new MachineSetup(1, 0, 0, QueueLimit: 1)]));

        // One server and no queue: Erlang's loss formula at a load of one half.
        Confirms(1 / 3.0, result.Machines[0].OverflowShare);
        Confirms(0.5 * (1 - (1 / 3.0)), result.Machines[0].Utilisation);
    }

    private static Replenishment Printed(int reorderPoint, double years) =>
        new(reorderPoint, 1, AsUsual) { Printing = new Printing(0, years, 1), Horizon = 5 };

    private static SimulationResult DataSet2(double load, int reorderPoint, int? limit, double jobs)
    {
        var year = Rates.Zip(Hours, (rate, hours) => rate * hours).Sum() / load;
        var bureau = limit is null ? null : new Supplier(1, 0, 0.04);
        var parts = Rates.Zip(Hours, (rate, hours) => Part(Direct(rate), Printed(reorderPoint, hours / year) with { Supplier = bureau }));
        return Simulate(new FleetSetup([.. parts], [], [new MachineSetup(year, 0, 0, limit)]), Options(jobs));
    }
}
