using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>Compares rows by their key columns. A key cell that states its default is the same as an empty one.</summary>
internal sealed class RowKey<TRow>(Table<TRow> table) : IEqualityComparer<TRow>
    where TRow : class
{
    private readonly Column[] keys = [.. table.Keys];

    public bool Equals(TRow? x, TRow? y) => Array.TrueForAll(keys, key => (CellOf(key, x!), CellOf(key, y!)) switch
            {
                (string one, string other) => Ids.Same(one, other),
                var (one, other) => Equals(one, other),
            });

    public int GetHashCode(TRow obj)
    {
        var hash = default(HashCode);
        foreach (var key in keys)
        {
            var cell = CellOf(key, obj);
            hash.Add(cell is string text ? Ids.Comparer.GetHashCode(text) : cell?.GetHashCode());
        }

        return hash.ToHashCode();
    }

    public string Describe(TRow row) => string.Join(" / ", keys.Select(key => CellText.Of(key.CellOf(row))).OfType<string>());

    private static object? CellOf(Column key, TRow row) =>
        (key.Name, key.CellOf(row)) switch
        {
            ("process", "conventional") or ("break_quantity", <= 1.0) => null,
            var (_, cell) => cell,
        };
}
