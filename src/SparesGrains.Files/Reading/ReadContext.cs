using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Mappings;
using SparesGrains.Files.Measures;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Rows;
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
    private readonly List<Doubt> doubts = [];
    private readonly OrderedDictionary<(string File, string? Column, string Message), (Place First, int Count)> tallies = [];

    public ReadContext(ReadOptions options, CancellationToken cancellation)
    {
        (Options, Cancellation) = (options, cancellation);
        Money = new(this);
        Renames = new(this);
        Conditions = new(this);
        Units = new(this);
        Omissions = new(this);
        Stored = options.Stored is { } stored ? new(stored) : null;
        Skus = new(Stored);
        Sites = new(options.Stored?.Sites ?? [], Ids.Comparer);
        Bureaus = new(options.Stored?.Bureaus.Select(bureau => bureau.Id) ?? [], Ids.Comparer);
    }

    public ReadOptions Options { get; }

    public Limits Limits => Options.Limits;

    public CancellationToken Cancellation { get; }

    public Money Money { get; }

    public Renames Renames { get; }

    public Conditions Conditions { get; }

    public UnitConversions Units { get; }

    public Omissions Omissions { get; }

    public StoredParts? Stored { get; }

    public PartNumbers Skus { get; }

    /// <summary>Those of the input, once they are read.</summary>
    public Settings Settings { get; set; } = new();

    /// <summary>The names of the service groups that the catalog defines, or the server holds.</summary>
    public IReadOnlyList<string> Groups { get; set; } = [];

    /// <summary>The same of the bureaus.</summary>
    public HashSet<string> Bureaus { get; }

    /// <summary>The same of the sites, with those that the parts' rows have named.</summary>
    public HashSet<string> Sites { get; }

    /// <summary>Those of them that a depot supplies.</summary>
    public HashSet<string> SuppliedSites => field ??= new(Options.Stored?.SuppliedSites ?? [], Ids.Comparer);

    /// <summary>Whether the parts table gives stock or levels, and no site for them.</summary>
    public bool HasUnplacedStock { get; set; }

    public Duration? DefaultLeadTime => Settings.LeadTime ?? Options.Stored?.Settings.LeadTime;

    public Duration InStockLeadTime => Settings.InStockLeadTime ?? (Options.Stored?.Settings ?? Settings).LeadTimeFromStock;

    /// <summary>By part, from the parts table. They hold for the offers that give none.</summary>
    public Dictionary<string, double> ReceiptDays { get; } = new(Ids.Comparer);

    public List<TableReader> Tables { get; } = [];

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

    public double? ReceiptDaysOf(string sku) => ReceiptDays.TryGetValue(sku, out var days) ? days : null;

    /// <param name="notice">What the reading says of it, if not that the value "is" the concern. It is said once for all rows.</param>
    public void Doubt(Place place, Doubt doubt, string? notice = null)
    {
        doubts.Add(doubt);
        Tally(place, notice ?? $"is {doubt.Concern}");
    }

    public void Doubt(Doubt doubt) => doubts.Add(doubt);

    public void ReportUnusedFlags()
    {
        Renames.ReportUnused(this);
        Conditions.ReportUnused(this);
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
        )
        {
            Doubts = doubts,
            Advice = Omissions.Advice,
            Settled = [.. Tables.Select(table => RememberedTable.Of(table, Options)).OfType<RememberedTable>()],
        };

    private static Finding At(Place place, string message) => new(place.File, place.Row, place.Column, place.Value, message);
}
