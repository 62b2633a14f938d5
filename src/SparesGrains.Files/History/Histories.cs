using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Rows;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.History;

/// <summary>The histories of a catalog, one for a part and site, from whichever table.</summary>
internal sealed class Histories(ReadContext context)
{
    private readonly Dictionary<PartAt, int> places = [];
    private long cells;

    public List<DemandHistory> Rows { get; } = [];

    public List<Origin> Origins { get; } = [];

    public bool Has(PartAt at) => places.ContainsKey(at);

    /// <summary>Counts periods against the limit, before memory is taken for them.</summary>
    public void Reserve(long periods)
    {
        if ((cells += periods) > context.Limits.HistoryCells)
        {
            throw Limits.Exceeded("periods of history over all parts", context.Limits.HistoryCells);
        }
    }

    /// <param name="addsUp">Whether the row is known to be further demand, if the part has a history already.</param>
    public void Add(PartAt at, PeriodCalendar calendar, double[] quantities, Origin origin, bool addsUp = false)
    {
        if (places.TryAdd(at, Rows.Count))
        {
            Rows.Add(new(at.Sku, calendar.Start, calendar.Period, quantities) { Site = at.Site });
            Origins.Add(origin);
            return;
        }

        var (earlier, first) = (Rows[places[at]], Origins[places[at]]);
        var place = origin.Place(origin.Layout.Shape.Columns[0], at.Sku);
        if (first.File != origin.File)
        {
            context.Error(place, $"already has a history in {first.File}, row {first.Row}. Keep one of the two");
        }
        else if (addsUp || context.Options.SumHistory)
        {
            Rows[places[at]] = earlier with { Quantities = [.. earlier.Quantities.Zip(quantities, (one, other) => one + other)] };
        }
        else if (earlier.Quantities.SequenceEqual(quantities))
        {
            context.Tally(place, "has the same history in an earlier row, and it counts once. To add them up, use --sum-history");
        }
        else
        {
            context.Error(place, $"has another history in row {first.Row}. To add them up, use --sum-history");
        }
    }
}
