using SparesGrains.Core.Generation;

namespace SparesGrains.Core.Tests.Candidates;

/// <summary>Measures how far the target prices of coupled parts are off, for the manual. It runs only when asked for.</summary>
public sealed class TargetPriceSurvey
{
    [Theory(Explicit = true)]
    [InlineData(50, 4)]
    [InlineData(300, 3)]
    [InlineData(1500, 1)]
    public void Parts_of_repairs(int parts, int fleets) =>
        Report(
            $"{fleets} fleets of {parts}",
            Enumerable.Range(11, fleets).SelectMany(seed => Quotes.Errors(SyntheticFleet.Generate(parts, seed), 15))
        );

    [Fact(Explicit = true)]
    public void Parts_of_a_group()
    {
        var storeroom = Plans.Example("storeroom");
        Report("the storeroom", Quotes.Errors(storeroom with { Settings = storeroom.Settings with { FleetFillRateTarget = 0.95 } }, 50));
    }

    private static void Report(string name, IEnumerable<double> measured)
    {
        var errors = measured.ToList();
        var sizes = errors.Select(Math.Abs).Order().ToList();
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{name}: {sizes.Count} parts, median {sizes[sizes.Count / 2]:P1}, nine in ten {sizes[9 * sizes.Count / 10]:P1}, from {errors.Min():P1} to {errors.Max():P1}"
        );
        Assert.InRange(sizes[sizes.Count / 2], 0, 0.05);
    }
}
