using System.Globalization;

namespace SparesGrains.Core.Catalogs.Checks;

internal static class CellText
{
    /// <summary>A cell as the catalog's files spell it.</summary>
    public static string? Of(object? cell) =>
        cell switch
        {
            null => null,
            bool yes => yes ? "yes" : "no",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };
}
