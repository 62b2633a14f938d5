namespace SparesGrains.Web.Dashboard.Frame;

/// <summary>What stands in place of a list or a page with nothing in it, and the way on from there.</summary>
internal sealed record EmptyState(string Icon, string Title, string Text, string? Action = null, string? Link = null)
{
    /// <param name="table">The catalog table that the page needs.</param>
    public static EmptyState Lacks(string icon, string things, string table) =>
        new(
            icon,
            $"No {things} yet",
            $"They appear here once you import a catalog that has the table “{table}”.",
            "Import a catalog",
            "/data"
        );

    public static EmptyState NoMatch(string things, string all) =>
        new("search", $"No {things} match", "Try fewer words, or take a filter off.", $"Show all {things}", all);
}
