namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>What must hold between the cells of one row.</summary>
internal static class RowRules
{
    public static IEnumerable<(string Column, string Message)> BrokenBy(object row) =>
        row switch
        {
            Part part => Of(part),
            Offer offer => Of(offer),
            Machine machine => Of(machine),
            Site { SuppliedBy: not null, Transit: null } => [("supplied_by", "needs a transit_days: the time from that depot")],
            LruBase { RepairShare: > 0, Turnaround: null } => [("base_repair_share", "needs a base_turnaround_days")],
            _ => [],
        };

    private static IEnumerable<(string, string)> Of(Part part)
    {
        if (part is { Pinned: true, CurrentOption: null })
        {
            yield return ("pinned", "needs a current_option: the choice to keep");
        }
    }

    private static IEnumerable<(string, string)> Of(Offer offer)
    {
        // A price break takes its empty cells from the row without one.
        if (offer is { RushPrice: not null, RushLeadTime: null, BreakQuantity: null or <= 1 })
        {
            yield return ("rush_price", "needs a rush_lead_time_days");
        }

        if (offer is { RushPrice: null, RushLeadTime: not null, BreakQuantity: null or <= 1 })
        {
            yield return ("rush_lead_time_days", "needs a rush_price");
        }

        if (offer.ValidTo < offer.ValidFrom)
        {
            yield return ("valid_to", $"must not be before valid_from, {CellText.Of(offer.ValidFrom)}");
        }
    }

    private static IEnumerable<(string, string)> Of(Machine machine)
    {
        if (machine is { PurchasePrice: > 0, Life: null })
        {
            yield return ("purchase_price", "needs a life_years to be written off over");
        }

        if (machine is { BackgroundUtilisation: > 0, BackgroundJob: null })
        {
            yield return ("background_utilisation", "needs a background_job_hours: the length of those jobs decides the wait");
        }
    }
}
