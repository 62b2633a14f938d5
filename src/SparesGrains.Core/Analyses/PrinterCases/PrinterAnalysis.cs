using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;

namespace SparesGrains.Core.Analyses.PrinterCases;

/// <summary>
/// Does a printer pay? (Pijnappels 6.) A machine that is there costs the same however much it prints. So the fleet is planned with no
/// charge for any machine's hours, and their fixed costs are added whole.
/// </summary>
internal static class PrinterAnalysis
{
    /// <summary>Of the controllable cost: about the most that a second search of a crowded shop has found.</summary>
    private const double SearchNoise = 0.003;

    public static Outcome<PrinterCase> Run(Catalog catalog, string id, PlanOptions options, CancellationToken cancellation)
    {
        if (catalog.Machines.FirstOrDefault(one => Ids.Same(one.Id, id.Trim())) is not { } machine)
        {
            return new NotApplicable(
                catalog.Machines.Count == 0
                    ? "The catalog has no machine. Add the one that you have in mind to machines, and the parts that it could print to builds."
                    : $"The catalog has no machine '{id}'. It has {Phrases.List([.. catalog.Machines.Select(one => one.Id)])}."
            );
        }

        if (!catalog.Builds.Any(build => Ids.Same(build.Machine, machine.Id)))
        {
            return new NotApplicable(
                $"No part can be printed on {machine.Id}. Add those that it could print to builds, each with its build time."
            );
        }

        var setups = new PrinterSetups(catalog, machine, options.Today).All();
        var plans = new Dictionary<PrinterSetup, FleetPlan>();
        var rows = new List<PrinterPlan>();
        foreach (var (index, (setup, changed, machines)) in setups.Index())
        {
            // The usual plan has charged for the hours that it uses.
            var isUsual = setup == PrinterSetup.AtHourlyRates;
            var fleet = FleetModel.From(isUsual ? changed : WithFreeHours(changed), options.Today);
            var step = options.ForStep((double)index / setups.Count, (index + 1.0) / setups.Count);
            var plan = FleetOptimiser.Solve(fleet, step, cancellation, withOptions: false).Plan;
            var cost = plan.AnnualCost + changed.Machines.Sum(MachineModel.YearlyCost) - (isUsual ? ChargedForHours(plan) : 0);
            var own = plan.Machines.Where(one => machines.Contains(one.Machine)).ToList();
            rows.Add(
                new(
                    setup,
                    cost,
                    rows.Count == 0 ? 0 : rows[0].AnnualCost - cost,
                    own.Sum(one => one.Parts.Count),
                    own.Count == 0 ? null : own.Average(one => one.Utilisation),
                    plan.UnmetTargets.Count(target => target.Kind != "machine"),
                    Math.Min(plan.ControllableGap, SearchNoise) * plan.ControllableCost
                )
            );
            if (setup is PrinterSetup.Without or PrinterSetup.With)
            {
                plans[setup] = plan;
            }
        }

        var (gain, parts) = (rows[1].Gain, PartsOn(machine, plans[PrinterSetup.With], plans[PrinterSetup.Without]));
        var cashFlow = gain + (machine.PurchasePrice / machine.Life?.Years ?? 0);
        var payback = cashFlow > 0 ? (machine.PurchasePrice ?? 0) / cashFlow : (double?)null;
        var words = new PrinterWords(machine, rows, parts, catalog.Settings.Currency);
        return new PrinterCase
        {
            Machine = machine.Id,
            FixedCost = MachineModel.YearlyCost(machine),
            Gain = gain,
            PaybackYears = payback,
            Plans = rows,
            Parts = parts,
            Caveats = words.Caveats(),
            Conclusion = words.Conclusion(payback),
        };
    }

    private static Catalog WithFreeHours(Catalog catalog) =>
        catalog with
        {
            Machines = [.. catalog.Machines.Select(machine => machine with { PurchasePrice = null, Maintenance = null, Labour = null })],
        };

    /// <summary>Jobs that overflow pay the bureau instead.</summary>
    private static double ChargedForHours(FleetPlan plan) =>
        plan.Machines.Sum(machine => machine.HourlyRate * (1 - machine.OverflowShare) * machine.Parts.Sum(part => part.HoursPerYear));

    private static List<PrintedPart> PartsOn(Machine machine, FleetPlan with, FleetPlan without)
    {
        var plans = with.Parts.Zip(without.Parts).ToDictionary(pair => pair.First.Sku, Ids.Comparer);
        return
        [
            .. with
                .Machines.First(one => one.Machine == machine.Id)
                .Parts.Select(load =>
                {
                    var (printed, bought) = plans[load.Sku];
                    return new PrintedPart(
                        load.Sku,
                        printed.Name,
                        load.HoursPerYear,
                        bought.Plan?.Choice.Source,
                        bought.Plan?.AnnualCost - printed.Plan?.AnnualCost
                    );
                }),
        ];
    }
}
