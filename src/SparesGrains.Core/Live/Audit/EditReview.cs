using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Work;

namespace SparesGrains.Core.Live.Audit;

/// <summary>What a planner should see of a change before it is made: old values beside new ones, and what is doubtful about them.</summary>
/// <param name="Changed">Values that change. Those of new and removed parts, and periods of history, are not counted.</param>
/// <param name="Warnings">Rows whose change is implausible.</param>
/// <param name="Overwrites">Values that a planner had set.</param>
/// <param name="Values">The first of them: warnings and overwritten edits, and then by their effect on cost.</param>
internal sealed record EditReview(int Changed, int Warnings, int Overwrites, IReadOnlyList<FieldChange> Values)
{
    private const int MostListed = 200;
    private const int MostNamed = 3;

    public static EditReview None { get; } = new(0, 0, 0, []);

    /// <summary>The same in sentences. Empty where nothing changes.</summary>
    internal IEnumerable<string> Notes =>
        new (int Count, Func<string> Text)[]
        {
            (Changed, () => $"{Phrases.Count(Changed, "value")} changed."),
            (Warnings, () => $"Implausible: {Some(one => one.Warning is not null, Warnings)}."),
            (Overwrites, () => $"A planner's own values replaced: {Some(one => one.OverwritesEdit, Overwrites)}."),
        }
            .Where(note => note.Count > 0)
            .Select(note => note.Text());

    /// <param name="effectOn">The change of a node's yearly cost. Null for a node that is new or removed.</param>
    public static EditReview Of(IEnumerable<RowEdit> edits, IReadOnlyDictionary<string, string?> edited, Func<Address, double?> effectOn)
    {
        var (changed, warnings, overwrites) = (0, 0, 0);
        var first = new PriorityQueue<FieldChange, (bool, bool, double, int)>();
        foreach (var edit in edits.Where(edit => edit.Table != LoggedHistory.Table && edit.Table != WorkMark.Table.Name))
        {
            // What holds for the whole catalog can move every part.
            if ((edit.Owner is { } owner ? effectOn(owner) : double.MaxValue) is not { } effect)
            {
                continue;
            }

            foreach (var field in FieldChange.AllOf(edit, edited))
            {
                (changed, warnings, overwrites) = (
                    changed + 1,
                    warnings + (field.Warning is null ? 0 : 1),
                    overwrites + (field.OverwritesEdit ? 1 : 0)
                );
                first.Enqueue(field, (edit.Warning is not null, field.OverwritesEdit, Math.Abs(effect), -changed));
                _ = first.Count > MostListed ? first.Dequeue() : null;
            }
        }

        return new(
            changed,
            warnings,
            overwrites,
            [.. first.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)]
        );
    }

    /// <summary>Of a change that is reviewed in pieces. Only the doubtful values stay listed.</summary>
    public EditReview And(EditReview other) =>
        new(
            Changed + other.Changed,
            Warnings + other.Warnings,
            Overwrites + other.Overwrites,
            [.. Values.Concat(other.Values).Where(one => one.Warning is not null || one.OverwritesEdit).Take(MostListed)]
        );

    private string Some(Func<FieldChange, bool> counts, int all)
    {
        var named = Values.Where(counts).Take(MostNamed).ToList();
        return named.Count == 0
            ? Phrases.Number(all)
            : string.Join("; ", named) + (all > named.Count ? $"; and {Phrases.Number(all - named.Count)} more" : "");
    }
}
