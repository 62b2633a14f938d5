namespace SparesGrains.Web.Access;

/// <summary>The names of the authorisation policies. A route that names none is for planners only.</summary>
internal static class Policies
{
    /// <summary>Reads the fleet: viewers and planners.</summary>
    public const string View = "view";

    /// <summary>Changes anything: planners.</summary>
    public const string Plan = "plan";

    /// <summary>Sends changes: planners, and suppliers for their own offers.</summary>
    public const string Feed = "feed";

    public const string AnyRole = "any_role";

    /// <summary>The roles that each policy admits.</summary>
    public static IReadOnlyDictionary<string, Role[]> Admitted { get; } =
        new Dictionary<string, Role[]>
        {
            [View] = [Role.Viewer, Role.Planner],
            [Plan] = [Role.Planner],
            [Feed] = [Role.Planner, Role.Supplier],
            [AnyRole] = Enum.GetValues<Role>(),
        };
}
