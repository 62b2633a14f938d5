using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Optimisation.ServiceLevels;

namespace SparesGrains.Grains.Views;

/// <summary>A slice of a shard's rows with their totals, so that one change does not have the whole shard added up again.</summary>
internal sealed class RowBlock
{
    private readonly Dictionary<string, PartRow> parts = [];
    private readonly Dictionary<string, LruRow> lrus = [];
    private readonly Dictionary<string, MachineRow> machines = [];
    private readonly Dictionary<string, GroupRow> groups = [];

    /// <summary>By part. Each is worked out when the list is first asked for after the part has changed.</summary>
    private readonly Dictionary<string, (WorkItem, Part?)[]> workOfParts = [];
    private (WorkItem, Part?)[]? work;
    private FleetOverview? totals;
    private GroupTotals[]? groupTotals;
    private (string Text, PartRow Row)[]? searchable;

    public IEnumerable<PartRow> Parts => parts.Values;

    public IEnumerable<LruRow> Lrus => lrus.Values;

    public IEnumerable<MachineRow> Machines => machines.Values;

    public IEnumerable<GroupRow> Groups => groups.Values;

    /// <summary>The rows of the work list, each print candidate with any material and size that it states.</summary>
    public (WorkItem Item, Part? Facts)[] Work =>
        work ??= [.. parts.SelectMany(part => workOfParts.GetValueOrDefault(part.Key) ?? (workOfParts[part.Key] = WorkOf(part.Value)))];

    public GroupTotals[] TotalsByGroup => groupTotals ??= GroupTotals.Of(Parts.Select(part => part.Plan));

    public FleetOverview Totals => totals ??= Overviews.Of([.. Parts], [.. Lrus], [.. Machines]);

    /// <summary>At least the parts that the query's search finds. Their texts lie together, which is far quicker to scan than the rows.</summary>
    public IEnumerable<PartRow> PartsFor(PartQuery query) =>
        query.Search is null
            ? Parts
            : (searchable ??= [.. Parts.Select(row => ($"{row.Plan.Sku}\n{row.Plan.Name}\n{row.Plan.Plan?.Choice.Source}", row))])
                .Where(part => query.Finds(part.Text))
                .Select(part => part.Row);

    public void Put(RowUpdate row)
    {
        (totals, groupTotals, searchable, work) = (null, null, null, null);
        switch (row.Of.Kind)
        {
            case NodeKind.Part:
                workOfParts.Remove(row.Of.Key);
                Set(parts, row.Of.Key, row.Part);
                break;
            case NodeKind.Lru:
                Set(lrus, row.Of.Key, row.Lru);
                break;
            case NodeKind.Group:
                Set(groups, row.Of.Key, row.Group);
                break;
            default:
                Set(machines, row.Of.Key, row.Machine);
                break;
        }
    }

    private static (WorkItem, Part?)[] WorkOf(PartRow row) =>
        [.. WorkItems.Of(row).Select(item => (item, row.Findings.FirstOrDefault(finding => finding.Kind == item.Kind)?.Facts))];

    private static void Set<T>(Dictionary<string, T> rows, string key, T? row)
        where T : class
    {
        if (row is null)
        {
            rows.Remove(key);
        }
        else
        {
            rows[key] = row;
        }
    }
}
