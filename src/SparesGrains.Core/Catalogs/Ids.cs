namespace SparesGrains.Core.Catalogs;

/// <summary>Ids are text, and match without regard to case.</summary>
internal static class Ids
{
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public static bool Same(string? one, string? other) => Comparer.Equals(one, other);

    /// <summary>The one spelling of an id for places that compare exactly, such as storage keys.</summary>
    public static string Key(string id) => id.Trim().ToUpperInvariant();
}
