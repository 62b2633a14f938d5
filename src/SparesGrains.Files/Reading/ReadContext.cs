using SparesGrains.Files.Headers;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.Reading;

/// <summary>Where in the input something stands.</summary>
internal readonly record struct Place(string File, int? Row = null, string? Column = null, string? Value = null);

/// <summary>What one reading knows and has found so far.</summary>
internal sealed class ReadContext
{
    private const int ErrorsKept = 1000;

    private readonly List<Finding> errors = [];
    private readonly List<Finding> notices = [];
    private readonly OrderedDictionary<(string File, string? Column, string Message), (Place First, int Count)> tallies = [];

    public ReadContext(ReadOptions options, CancellationToken cancellation)
    {
        (Options, Cancellation) = (options, cancellation);
        Money = new(this);
        Renames = new(this);
    }

    public ReadOptions Options { get; }

    public Limits Limits => Options.Limits;

    public CancellationToken Cancellation { get; }

    public Money Money { get; }

    public Renames Renames { get; }

    public List<MappedColumn> Mapping { get; } = [];

    public int ErrorCount { get; private set; }

    public static bool IsAboutInput(Exception failure) =>
        failure is BadInputException or IOException or InvalidDataException or UnauthorizedAccessException;

    public void Error(Place place, string message)
    {
        if (++ErrorCount <= ErrorsKept)
        {
            errors.Add(At(place, message));
        }
    }

    public void Notice(Place place, string message) => notices.Add(At(place, message));

    /// <summary>A notice that may hold for many rows. It is given once, with the first of them and their count.</summary>
    public void Tally(Place place, string message)
    {
        var key = (place.File, place.Column, message);
        tallies[key] = tallies.TryGetValue(key, out var tally) ? (tally.First, tally.Count + 1) : (place, 1);
    }

    /// <summary>Runs a step, and turns a failure that is the input's fault into an error.</summary>
    public void Attempt(string file, Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (IsAboutInput(failure))
        {
            Error(new(file), failure is BadInputException ? failure.Message : $"cannot be read ({failure.Message.TrimEnd('.')})");
        }
    }

    public ReadReport Report() =>
        new(
            [.. errors.GroupBy(error => error.File).SelectMany(file => file.OrderBy(error => error.Row))],
            ErrorCount,
            [
                .. notices,
                .. tallies.Select(tally =>
                    At(
                        tally.Value.First,
                        tally.Key.Message
                            + (tally.Value.Count > 1 ? FormattableString.Invariant($" (and {tally.Value.Count - 1:N0} more like it)") : "")
                    )
                ),
            ],
            Mapping
        );

    private static Finding At(Place place, string message) => new(place.File, place.Row, place.Column, place.Value, message);
}
