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
}
