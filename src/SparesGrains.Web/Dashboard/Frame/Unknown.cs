namespace SparesGrains.Web.Dashboard.Frame;

/// <summary>The page of an id that the catalog does not hold.</summary>
/// <param name="All">The address of the list.</param>
internal sealed record Unknown(string Kind, string Id, string All);
