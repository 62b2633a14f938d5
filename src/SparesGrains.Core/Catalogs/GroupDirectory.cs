namespace SparesGrains.Core.Catalogs;

/// <summary>The service groups in force, and which of them each part is in.</summary>
internal sealed class GroupDirectory
{
    /// <summary>The group that the setting <c>fleet_fill_rate_target</c> makes of all parts that are in no other.</summary>
    public const string Fleet = "fleet";

    private readonly Dictionary<string, ServiceGroup> byId;
    private readonly ServiceGroup? ofOthers;

    /// <param name="rows">One named like the fleet's group gives that what the settings leave open.</param>
    public GroupDirectory(IEnumerable<ServiceGroup> rows, Settings settings)
    {
        byId = rows.ToDictionary(group => group.Id, Ids.Comparer);
        if (settings.FleetFillRateTarget is { } target)
        {
            var row = byId.GetValueOrDefault(Fleet) ?? new() { Id = Fleet, FillRateTarget = target };
            byId[Fleet] = ofOthers = row with { FillRateTarget = target, MinFillRate = settings.FleetMinFillRate ?? row.MinFillRate };
        }
    }

    public IReadOnlyCollection<ServiceGroup> All => byId.Values;

    public static GroupDirectory Of(Catalog catalog) => new(catalog.ServiceGroups, catalog.Settings);

    /// <summary>A part that names a group which nothing defines counts as naming none.</summary>
    public ServiceGroup? Of(Part part) => Named(part.ServiceGroup);

    public ServiceGroup? Named(string? id) => (id is null ? null : byId.GetValueOrDefault(id)) ?? ofOthers;
}
