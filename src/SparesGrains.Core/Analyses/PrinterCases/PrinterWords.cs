using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Printing;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.PrinterCases;

/// <summary>A printer's case in a planner's words.</summary>
internal sealed class PrinterWords(Machine machine, List<PrinterPlan> plans, List<PrintedPart> parts, string? currency)
{
    private PrinterPlan Without => plans[0];

    private PrinterPlan With => plans[1];

    public static string Label(PrinterSetup setup) =>
        setup switch
        {
            PrinterSetup.Without => "Without it",
            PrinterSetup.With => "With it",
            PrinterSetup.AtHourlyRates => "With it, as planned at hourly rates",
            PrinterSetup.SecondMachine => "With a second one",
            PrinterSetup.OverflowOn => "With overflow to a bureau",
            PrinterSetup.OverflowOff => "With no overflow",
            _ => throw new ArgumentOutOfRangeException(nameof(setup)),
        };

    public string Conclusion(double? payback) =>
        string.Join(' ', plans.Where(plan => plan.Setup > PrinterSetup.AtHourlyRates).Select(OfChange).Prepend(Verdict(payback)));

    public List<string> Caveats()
    {
        var (usual, background) = (plans.Find(plan => plan.Setup == PrinterSetup.AtHourlyRates)!, machine.BackgroundUtilisation ?? 0);
        string?[] caveats =
        [
            MachineModel.YearlyCost(machine) == 0
                ? "The catalog gives it no purchase price, maintenance or labour, so it counts as free."
                : null,
            background > 0
                ? $"Work outside the catalog takes {Percent(background)} of its hours. What that work is worth is not counted: add it to the gain."
                : null,
            usual.PrintedParts != With.PrintedParts && With.Gain - usual.Gain > With.Noise + 0.005
                ? $"The usual plan charges each build an hourly rate, and so prints {Count(usual.PrintedParts, "part")} on it. "
                    + "To plan as here, clear the machines' purchase price, maintenance and labour."
                : null,
            plans.Exists(plan => plan.Setup is PrinterSetup.OverflowOn or PrinterSetup.OverflowOff)
                ? null
                : "Overflow was not tried, because no bureau offers any of its parts.",
        ];
        return [.. caveats.OfType<string>()];
    }

    private static bool IsClose(PrinterPlan one, PrinterPlan other) => Math.Abs(one.Gain - other.Gain) < Math.Max(one.Noise, other.Noise);

    private string Yearly(double amount) => $"{Money(Math.Abs(amount), currency)} a year";

    private string Verdict(double? payback)
    {
        var (gain, cost) = (With.Gain, MachineModel.YearlyCost(machine));
        var figures =
            $"It would print {Count(With.PrintedParts, "part")}, and the fleet would cost {Yearly(gain)} {(gain < 0 ? "more" : "less")} than "
            + $"without it, after its fixed cost of {Yearly(cost)}.";
        if (parts.Count(part => part.Instead is null) is var alone && (alone > 0 || Without.UnmetTargets > With.UnmetTargets))
        {
            var lost =
                alone > 0
                    ? $"{Count(alone, "part")} would have no source"
                    : $"{Count(Without.UnmetTargets - With.UnmetTargets, "more target")} would be missed";
            return $"{machine.Id} is needed: without it {lost}, and the costs leave that out. {figures}";
        }

        return IsClose(With, Without) ? $"{machine.Id} about breaks even: the difference is within the noise of the search. {figures}"
            : gain <= 0
                ? $"{machine.Id} does not pay{(machine.BackgroundUtilisation > 0 ? " on the catalog's parts alone" : "")}. {figures}"
            : $"{machine.Id} pays. {figures}" + (payback > 0 ? $" Its price is earned back in {Time(payback.Value)}." : "");
    }

    private string OfChange(PrinterPlan plan)
    {
        var (more, missed) = (plan.Gain - With.Gain, plan.UnmetTargets - With.UnmetTargets);
        var change = plan.Setup switch
        {
            PrinterSetup.SecondMachine => "A second one",
            PrinterSetup.OverflowOn => "Overflow to a bureau",
            _ => "Switching its overflow off",
        };
        return missed > 0 ? $"{change} would miss {Count(missed, "more target")}."
            : missed < 0 ? $"{change} would meet {Count(-missed, "more target")}, for {Yearly(more)} {(more < 0 ? "more" : "less")}."
            : IsClose(plan, With) || Math.Abs(more) < 0.005 ? $"{change} would make no clear difference."
            : more > 0 ? $"{change} would gain {Yearly(more)} on that."
            : $"{change} would lose {Yearly(more)} on that.";
    }
}
