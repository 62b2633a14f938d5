using SparesGrains.Web.Dashboard.Charts;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Wording;
using SparesGrains.Web.Desk;

namespace SparesGrains.Web.Dashboard.Report;

internal sealed class ReportPage(TimeProvider clock) : FleetPage
{
    public ManagerReport Report { get; private set; } = null!;

    public async Task OnGetAsync() => Report = await ManagerReport.OfAsync(Fleet, clock);

    /// <summary>Null until there are two months to draw a line between.</summary>
    public Plot? AcceptedPlot()
    {
        var months = Report.Accepted;
        Series Line(string name, Tone tone, Func<AcceptedMonth, double> amount) =>
            new(
                name,
                tone,
                [.. months.Select((month, slot) => new Point(slot, amount(month), $"{month.Month:MMM yyyy}: {Money.Of(amount(month))}"))]
            )
            {
                Marked = true,
            };
        Series[] lines =
        [
            Line("Yearly saving", Tone.Teal, month => month.SavingSoFar),
            Line("Investment", Tone.Amber, month => month.InvestmentSoFar),
        ];
        var amounts = lines.SelectMany(line => line.Points, (_, point) => point.Y).Append(0).ToList();
        return months.Count < 2
            ? null
            : new(
                "The accepted yearly saving and its investment, added up by month.",
                Axis.OfSlots("Month", [.. months.Select(month => $"{month.Month:MMM yy}")]),
                Axis.Covering(Money.Title("So far"), amounts.Min(), amounts.Max())
            )
            {
                Lines = lines,
            };
    }
}
