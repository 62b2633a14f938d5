using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;
using SparesGrains.Files;
using SparesGrains.Files.Headers;

namespace SparesGrains.Web.Dashboard.Data;

/// <summary>What each header of a file was taken to mean, and what else it could.</summary>
internal sealed record ColumnMap(ReadReport Report, bool IsCatalog)
{
    public const string Ignore = "ignore";

    public IReadOnlyList<Column> ColumnsOf(string table) => [.. (IsCatalog ? Shapes.Named(table) : Shapes.PriceList)?.Columns ?? []];

    public static IEnumerable<string> InOtherUnits(IEnumerable<Column> columns) =>
        columns.SelectMany(column => Enum.GetValues<TimeUnit>().Where(unit => column.Unit is { } own && own != unit).Select(column.NameIn));
}
