using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Rows;

namespace SparesGrains.Files.History;

/// <summary>A row of a history, in stock units.</summary>
/// <param name="Mark">Equal for rows that nothing but their quantity tells apart.</param>
/// <param name="Source">Equal for rows of the same store and document.</param>
internal readonly record struct Line(DateOnly Date, int Row, double Quantity, int Mark, int Source);

/// <summary>Adds up a part's rows by period. Two issues on one day add up; two totals for one period need the user's word.</summary>
/// <param name="areTyped">Whether the rows have types of movement, and so are single ones whatever their dates.</param>
internal sealed class PeriodSums(TableReader table, Twins twins, bool areTyped, ReadContext context)
{
    private readonly string quantityHeader = table.Layout.Named("quantity")!.Header;
    private readonly string dateHeader = table.Layout.Named("date")!.Header;
    private readonly bool addsAll = context.Options.SumHistory || context.Options.Repeats == Repeats.Add;
    private readonly Dictionary<(int Mark, double Quantity), int> sameDay = [];
    private readonly Dictionary<int, Line> bySource = [];
    private bool hasAsked;

    public static Doubt OnlyUnfinished(PartAt part, double quantity) =>
        new("history", part.Id, "quantity", quantity, "demand only in an unfinished period, which was left out");

    public double[] Of(PartAt part, List<Line> lines, Window window)
    {
        lines.Sort((one, other) => (one.Date, one.Row).CompareTo((other.Date, other.Row)));
        var (quantities, unfinished) = (new double[window.Count], 0.0);
        for (var at = 0; at < lines.Count; at++)
        {
            var line = lines[at];
            if (at == 0 || lines[at - 1].Date != line.Date)
            {
                sameDay.Clear();
                bySource.Clear();
            }

            if (window.Strays.Contains(line.Date))
            {
                context.Doubt(
                    new(table.File, line.Row, dateHeader, CellText.Of(line.Date)),
                    new("history", part.Id, "date", line.Date, "a date far from all others, whose row was left out")
                );
            }
            else if (window.IndexOf(line.Date) is not { } period)
            {
                unfinished += line.Quantity;
                context.Tally(
                    new(table.File, line.Row),
                    $"is in a {window.Calendar.Period.ToName()} that the history covers only in part, and was left out"
                );
            }
            else if (addsAll || (areTyped || window.IsOfEvents ? IsFurtherIssue(part, line) : IsFurtherTotal(part, line)))
            {
                quantities[period] += line.Quantity;
            }
        }

        if (unfinished > 0 && !quantities.Any(quantity => quantity > 0))
        {
            context.Doubt(OnlyUnfinished(part, unfinished));
        }

        return quantities;
    }

    private bool IsFurtherIssue(PartAt part, Line line)
    {
        if (line.Quantity == 0 || sameDay.TryAdd((line.Mark, line.Quantity), line.Row))
        {
            return true;
        }

        if (context.Options.Repeats == Repeats.Drop)
        {
            context.Tally(new(table.File, line.Row), "repeats an earlier row and was left out");
        }
        else if (!hasAsked)
        {
            hasAsked = true;
            context.Error(
                new(table.File, line.Row),
                $"is the same as row {sameDay[(line.Mark, line.Quantity)]}, for {part} on {CellText.Of(line.Date)}. "
                    + "If such rows are all demand, use --sum-history; if they are one row twice, --repeats drop"
            );
        }

        return false;
    }

    private bool IsFurtherTotal(PartAt part, Line line)
    {
        if (bySource.TryAdd(line.Source, line))
        {
            return true;
        }

        var first = bySource[line.Source];
        var place = new Place(table.File, line.Row, quantityHeader, CellText.Of(line.Quantity));
        if (line.Quantity == first.Quantity && (line.Mark == first.Mark || line.Quantity == 0 || context.Options.Repeats == Repeats.Drop))
        {
            context.Doubt(
                new(table.File, line.Row),
                new("history", part.Id, "date", line.Date, "a repeated row of history, which counts once"),
                "repeats an earlier row and was left out. If both are demand, use --sum-history"
            );
        }
        else
        {
            context.Error(
                place,
                $"conflicts with row {first.Row}, which has {CellText.Of(first.Quantity)} for {part} on {CellText.Of(line.Date)}. "
                    + (line.Mark == first.Mark ? "" : twins.AdviceOn(first.Row, line.Row))
                    + "If both are demand, use --sum-history"
            );
        }

        return false;
    }
}
