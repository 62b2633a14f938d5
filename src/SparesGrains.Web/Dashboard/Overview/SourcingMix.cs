using SparesGrains.Contracts.Views;
using SparesGrains.Web.Dashboard.Charts;
using SparesGrains.Web.Dashboard.Wording;

namespace SparesGrains.Web.Dashboard.Overview;

/// <summary>How the fleet's parts and money divide over the supply options.</summary>
internal sealed record SourcingMix(FleetOverview Totals)
{
    public Bar BarOf(OptionShare share) =>
        new(
            Totals.Mix.Max(one => one.AnnualCost),
            new Piece(share.AnnualCost, share.Option.Tone(), $"{Figures.Percent(share.AnnualCost / Totals.AnnualCost)} of the yearly cost")
        );
}
