using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Core.Live.Edits;

/// <summary>One event at work on a node's rows. For each cell the latest event wins.</summary>
internal sealed class Edit(ChangeEvent source, Ledger ledger, string? currency)
{
    private readonly Stamp stamp = Stamp.Of(source, ledger.Revision + 1);
    private readonly List<string> clauses = [];
    private string? sideEffect;
    private string? refusal;
    private string? held;
    private bool outdated;
    private bool repeated;

    public Ledger Ledger { get; private set; } = ledger;

    /// <summary>If not, the rows that this edit gave must be thrown away.</summary>
    public bool Changed => (clauses.Count > 0 || sideEffect is not null) && !Refused;

    public bool Refused => refusal is not null;

    /// <summary>The event's cells other than the row's key.</summary>
    public IReadOnlyList<(Column Column, object? Cell)> Cells { get; } = [.. source.Change.Cells.Where(pair => !pair.Column.IsKey)];

    /// <summary>What it did to the rows, once the node has said so.</summary>
    public IReadOnlyList<RowEdit> Edits { get; private set; } = [];

    public bool IsHeld => held is not null;

    public void Record(FleetRows before, FleetRows after) => Edits = [.. before.EditsTo(after)];

    /// <summary>The rows that this edit gave must be thrown away, and the event waits for a planner.</summary>
    public void Hold(string warning) => (held, Edits) = (warning, []);

    public void Refuse(string reason) => refusal ??= reason;

    public bool Precedes(Stamp? other) => other is not null && Stamp.Order.Compare(stamp, other) < 0;

    public void Note(string clause) => clauses.Add(clause);

    /// <summary>Notes a change that writes no cell, and so must tell its own repeats. Returns the ledger's new revision.</summary>
    public int NoteAddition(string clause)
    {
        Note(clause);
        Ledger = Ledger with { Revision = stamp.Revision };
        return stamp.Revision;
    }

    public void NoteRepeat() => repeated = true;

    /// <param name="owner">Whose cells they are in a sentence, such as a supplier. Null for a side effect, told only if there is no other.</param>
    public TRow Write<TRow>(Table<TRow> table, TRow row, string? owner, IEnumerable<(Column Column, object? Cell)>? cells = null)
        where TRow : class
    {
        var changes = new List<(Column Column, object? Cell)>();
        foreach (var (column, cell) in cells ?? Cells)
        {
            var key = Ledger.CellKey(table, row, column);
            var order = Ledger.Stamps.TryGetValue(key, out var last) ? Stamp.Order.Compare(stamp, last) : 1;
            (outdated, repeated) = (outdated || order < 0, repeated || order == 0);
            if (order > 0)
            {
                Ledger = Ledger with { Revision = stamp.Revision, Stamps = Ledger.Stamps.SetItem(key, stamp) };
                if (!Equals(column.CellOf(row), cell))
                {
                    changes.Add((column, cell));
                }
            }
        }

        if (changes.Count == 0)
        {
            return row;
        }

        var told = Phrases.List([
            .. changes.Select(change => Wording.Of(change.Column, change.Column.CellOf(row), change.Cell, CurrencyOf(row))),
        ]);
        if (owner is null)
        {
            sideEffect = $"In another quote or price break, {told}";
        }
        else
        {
            Note($"{owner} {told}");
        }

        return Checked(table.With(row, changes));
    }

    /// <summary>
    /// A new row of the event's cells, over those of a model row if there is one. Null if that leaves a required cell empty.
    /// </summary>
    public TRow? Add<TRow>(Table<TRow> table, string what, IEnumerable<(Column Column, object? Cell)> model)
        where TRow : class
    {
        var cells = model.Concat(source.Change.Cells).ToList();
        if (table.Columns.Where(column => column.IsRequired && !cells.Exists(pair => pair.Column == column)).ToList() is [_, ..] missing)
        {
            Refuse($"There is no {what} yet, and a new one needs {Phrases.List([.. missing.Select(column => column.Name)])}");
            return null;
        }

        var row = Checked(table.Create(cells));
        Write(table, row, null, source.Change.Cells);
        Note(
            $"A new {what} came in{(Cells.Count == 0 ? "" : " with ")}{Phrases.List([.. Cells.Select(pair => Wording.Of(pair.Column, pair.Cell, CurrencyOf(row)))])}"
        );
        return row;
    }

    public EventResult EventResult() =>
        refusal is not null ? new(source.Key, EventOutcome.Unmatched, refusal)
        : held is not null ? new(source.Key, EventOutcome.Held, $"It waits for a planner's approval. {held}")
        : Changed ? new(source.Key, EventOutcome.Applied, Cause().Summary)
        : repeated ? new(source.Key, EventOutcome.Applied, "Its values are in place")
        : new(source.Key, EventOutcome.NoEffect, outdated ? "A later event has set these values" : "The values were there already");

    public Cause Cause() =>
        new(
            CauseKind.Event,
            source.Id,
            source.Source,
            stamp.Time,
            source.Change.Subject,
            source.Summary ?? string.Join("; ", clauses.Distinct().DefaultIfEmpty(sideEffect))
        );

    private string? CurrencyOf(object row) => source.Change.Values.GetValueOrDefault("currency") ?? (row as Offer)?.Currency ?? currency;

    private TRow Checked<TRow>(TRow row)
        where TRow : class
    {
        foreach (var (column, message) in RowRules.BrokenBy(row))
        {
            Refuse($"{column} {message}");
        }

        return row;
    }
}
