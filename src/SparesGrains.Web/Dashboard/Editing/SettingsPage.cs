using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Editing;

internal sealed class SettingsPage : FleetPage
{
    public static IReadOnlyList<(string Id, string Title, string Text, string Columns)> Sections { get; } =
    [
        (
            "costs",
            "Costs",
            "They hold wherever a part or an offer gives none of its own.",
            "order_cost holding_rate horizon_years currency systems"
        ),
        (
            "service",
            "Service",
            "A fleet target takes the place of the target for each part, and mostly needs far less stock.",
            "fill_rate_target fleet_fill_rate_target fleet_min_fill_rate borrow_demand use_measured_lead_times"
        ),
        (
            "printing",
            "Print candidates",
            "What to expect of a bureau until it has quoted.",
            "print_lead_time_days print_development_cost print_order_cost print_failure_factor"
        ),
        (
            "files",
            "Files and the feed",
            "The lead times stand in for those that a file lacks. A held change waits on the work list until you accept it.",
            "lead_time_days in_stock_lead_time_days hold_implausible_changes"
        ),
    ];

    public IReadOnlyList<ServiceGroup> Groups { get; private set; } = [];

    /// <summary>The latest job, which a save starts.</summary>
    public Job? Job { get; private set; }

    public static string UrlOf(string group) => $"{Links.Api}/groups/{UrlIds.Write(group)}";

    public static EditForm FormOf(ServiceGroup? group) => EditForm.OfKeyedRow(Tables.ServiceGroups, "groups", group?.Id, group);

    public async Task OnGetAsync() =>
        (Groups, Job) = (
            (await Fleet.Views.CommonAsync()).ServiceGroups,
            await Fleet.Jobs.LatestAsync() is [var latest, ..] ? latest : null
        );

    public EditForm FormOf(string id, string columns) =>
        new($"edit-{id}", $"PATCH {Links.Api}/settings", EditForm.Of(Tables.Settings, columns), Settings)
        {
            Currency = Settings.Currency,
            Defaults = Assumptions.Of(Settings),
            Done = EditForm.Replanning,
        };
}
