using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;
using SparesGrains.Web.Dashboard.Charts;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Parts;

/// <summary>A part's demand history, a column a period.</summary>
internal sealed record DemandChart(DemandHistory History)
{
    private const int MostColumns = 120;

    public string Summary =>
        $"{Figures.Units(History.Quantities.Sum())} in {Figures.Count(History.Quantities.Count, Period)}, "
        + $"{Figures.Number(History.Quantities.Count(quantity => quantity > 0))} of them with demand."
        + (History.Quantities.Count > MostColumns ? $" The last {MostColumns} are shown." : "");

    private string Period => History.Period.ToName();

    public Plot Plot()
    {
        var shown = History.Quantities.Select((units, index) => (Label: LabelOf(index), Units: units)).TakeLast(MostColumns).ToList();
        var units = Axis.Covering($"Units a {Period}", Math.Min(0, shown.Min(one => one.Units)), shown.Max(one => one.Units), leastStep: 1);
        return new($"Demand history. {Summary}", Axis.OfSlots("", [.. shown.Select(one => one.Label)]), units)
        {
            Columns = new(
                "Demand",
                Tone.Blue,
                [.. shown.Select((one, slot) => new Point(slot, one.Units, $"{one.Label}: {Figures.Units(one.Units)}"))]
            ),
        };
    }

    private string LabelOf(int index) =>
        History.Period switch
        {
            TimeUnit.Year => $"{History.Start.AddYears(index):yyyy}",
            TimeUnit.Month => $"{History.Start.AddMonths(index):MMM yyyy}",
            _ => $"{History.Start.AddDays((int)new Duration(index, History.Period).Days):d MMM yy}",
        };
}
