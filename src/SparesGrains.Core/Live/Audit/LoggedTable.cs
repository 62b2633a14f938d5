using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using Cells = System.Collections.Generic.IReadOnlyDictionary<string, string?>;

namespace SparesGrains.Core.Live.Audit;

/// <summary>Finds the edits between two states of one table, and makes edits.</summary>
internal abstract class LoggedTable(string name)
{
    public string Name => name;

    public virtual Table? Declared => null;

    public static LoggedTable Of<TRow>(
        Table<TRow> table,
        Func<Catalog, IReadOnlyList<TRow>> read,
        Func<Catalog, IReadOnlyList<TRow>, Catalog> write
    )
        where TRow : class =>
        new DeclaredTable<TRow>(table, rows => read(rows.Catalog), (rows, all) => rows with { Catalog = write(rows.Catalog, all) });

    public abstract IEnumerable<RowEdit> Edits(FleetRows before, FleetRows after, Guard guard);

    public abstract FleetRows With(FleetRows rows, IEnumerable<RowEdit> edits);
}

internal abstract class LoggedTable<TRow>(
    string name,
    IEqualityComparer<TRow> sameKey,
    Func<FleetRows, IReadOnlyList<TRow>> read,
    Func<FleetRows, IReadOnlyList<TRow>, FleetRows> write
) : LoggedTable(name)
    where TRow : class
{
    /// <summary>Whether a row's cells make sense only together, so that an edit is made whole or not at all.</summary>
    protected virtual bool IsIndivisible => false;

    public override IEnumerable<RowEdit> Edits(FleetRows before, FleetRows after, Guard guard)
    {
        var (olds, news) = (read(before), read(after));
        if (olds.SequenceEqual(news))
        {
            yield break;
        }

        var left = olds.ToHashSet(sameKey);
        foreach (var row in news)
        {
            var old = left.TryGetValue(row, out var found) && left.Remove(row) ? found : null;
            if (!row.Equals(old) && Between(old, row) is { } edit)
            {
                yield return edit with
                {
                    Warning = guard.WarningOf(old, row),
                    Currency = guard.CurrencyOf(row),
                };
            }
        }

        foreach (var old in left)
        {
            yield return new(Name, KeyOf(old), CellsOf(old), null) { Currency = guard.CurrencyOf(old) };
        }
    }

    public override FleetRows With(FleetRows rows, IEnumerable<RowEdit> edits)
    {
        var byId = new OrderedDictionary<string, TRow?>();
        foreach (var row in read(rows))
        {
            byId[RowEdit.IdOf(Name, KeyOf(row))] = row;
        }

        foreach (var edit in edits)
        {
            byId[edit.RowId] = Edited(byId.GetValueOrDefault(edit.RowId), edit);
        }

        return write(rows, [.. byId.Values.OfType<TRow>()]);
    }

    protected abstract Cells KeyOf(TRow row);

    /// <summary>Those that are not empty, without the key.</summary>
    protected abstract Dictionary<string, string?> CellsOf(TRow row);

    /// <summary>Null where the cells make no valid row.</summary>
    protected abstract TRow? Create(Cells key, Cells cells);

    private RowEdit? Between(TRow? old, TRow row)
    {
        if (old is null)
        {
            return new(Name, KeyOf(row), null, CellsOf(row));
        }

        var (was, now) = (CellsOf(old), CellsOf(row));
        var changed = was.Keys.Union(now.Keys).Where(column => was.GetValueOrDefault(column) != now.GetValueOrDefault(column)).ToList();
        return changed.Count == 0
            ? null
            : new(
                Name,
                KeyOf(row),
                changed.ToDictionary(column => column, was.GetValueOrDefault),
                changed.ToDictionary(column => column, now.GetValueOrDefault)
            );
    }

    private TRow? Edited(TRow? row, RowEdit edit)
    {
        if (row is null || edit.Before is not { } expected)
        {
            return row ?? (edit is { Before: null or { Count: 0 }, After: { } added } ? Create(edit.Key, added) : null);
        }

        var cells = CellsOf(row);
        bool IsAsExpected(string column) => expected.Count == 0 || cells.GetValueOrDefault(column) == expected.GetValueOrDefault(column);
        if (edit.After is null)
        {
            return cells.Keys.Concat(expected.Keys).All(IsAsExpected) ? null : row;
        }

        var made = edit.After.Where(cell => IsAsExpected(cell.Key)).ToList();
        made.ForEach(cell => cells[cell.Key] = cell.Value);
        return IsIndivisible && made.Count < edit.After.Count ? row : Create(KeyOf(row), cells) ?? row;
    }
}
