using System.Text.RegularExpressions;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Rows;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Leftovers;

/// <summary>Refuses the columns that no reader claimed and that could change the answer.</summary>
internal sealed partial class LeftoverChecks(TableReader table, ReadContext context)
{
    /// <summary>A shorter header is a slip away from too many words.</summary>
    private const int ShortestMistyped = 8;

    private readonly LeftoverColumns leftovers = table.Leftovers;
    private readonly Layout layout = table.Layout;

    public void Run()
    {
        CheckPeriods();
        foreach (var column in leftovers.Open)
        {
            // One refusal a column is enough.
            Func<Leftover, bool>[] checks = [IsSeveralSites, IsMistyped, QualifiesRate, IsOtherUnit, HoldsReturns, QualifiesPrice];
            _ = Array.Exists(checks, check => check(column));
        }
    }

    private bool IsSeveralSites(Leftover column)
    {
        if (
            column.Values.Count < 2
            || !Topics.IsSite(column.Header)
            || layout.Shape.Table is "machines" or "settings"
            || layout.Named("site") is not null
        )
        {
            return false;
        }

        if (leftovers.IsFiltered(column) || !leftovers.SplitsAPart(column))
        {
            context.Notice(new(table.File, Column: column.Header), $"has several sites ({column.Listed}), but its rows hold for all");
            return true;
        }

        return Refuse(
            column,
            $"has several sites ({column.Listed}), but {(layout.Shape.Columns.Any(one => one.Name == "site") ? "the parts' stock names none" : "this table holds for all")}",
            $"Choose one with {Condition.Flag(column.Header, column.Values.Take(1))}",
            "they share one stock"
        );
    }

    private bool IsMistyped(Leftover column) =>
        HeaderText.Squash(column.Header) is { Length: >= ShortestMistyped } typed
        && layout.Shape.Nearest(column.Header) is { } name
        && HeaderText.Squash(name) != typed
        && !typed.StartsWith(HeaderText.Squash(name), StringComparison.Ordinal)
        && layout.Named(name) is null
        && Refuse(column, $"is nearly {name}, but would be left out", Map(column, name, "If it is that, use"));

    /// <summary>Periods that have no year, and quarters, where they are all the demand that the table has.</summary>
    private void CheckPeriods()
    {
        var periods = leftovers.Open.FindAll(column => IsPeriod(column.Header));
        if (!layout.Shape.TakesPeriods || periods.Count < 3 || (layout.Named("demand_per_year") ?? layout.Named("date")) is not null)
        {
            return;
        }

        // The user who leaves out the first has seen them all.
        var isSeen = layout.Renamed.Values.Any(rename => rename.Target == Renames.Ignore && IsPeriod(rename.Header));
        var (first, year) = (periods[0], (context.Options.Today?.Year ?? 2026) - 1);
        if (!isSeen && (layout.Periods.Count <= 1 || layout.Periods[0].Date.Span == TimeUnit.Year))
        {
            Refuse(
                first,
                $"and the columns up to {periods[^1].Header} look like periods, but are not months or weeks of a known year",
                PeriodText.Parse(first.Header) is { Span: not null } period
                    ? Map(first, period.In(year, TimeUnit.Month), "Give the first its year, as with")
                    : $"Head each with its month or week, such as {year}-01 or {year}-W01",
                "they are not demand"
            );
        }
    }

    private bool QualifiesRate(Leftover column)
    {
        if (layout.Shape.Table != "exchange_rates" || leftovers.IsFiltered(column))
        {
            return false;
        }

        return column.HoldsOnly(Currencies.IsMark)
            ? column.Values.Any(code => !Currencies.CanMean(code, context.Money.Own))
                && Refuse(
                    column,
                    $"names currencies ({column.Listed}), but each rate must be in the catalog's",
                    $"Name that with --set currency=CODE, and keep its rows with {Condition.Flag(column.Header, ["CODE"])}"
                )
            : RateFactor().IsMatch(column.Phrase)
                && column.Numbers.Any(number => number > 1)
                && Refuse(column, $"may say how many units a rate is for ({column.Listed})", "Give each rate for one unit");
    }

    private bool IsOtherUnit(Leftover column) =>
        (layout.Has(OfferRows.Price) || layout.Shape == Shapes.History)
        && !Topics.IsDescriptive(column.Header)
        && !leftovers.IsFiltered(column)
        && !HeaderText.Parse(layout[OfferRows.Price]?.Header ?? "").NamesPieces
        && layout.Named("uom") is null
        && layout.Named("order_unit") is null
        && Adoption.HoldsUnits(column)
        && column.Values.Any(value => Measure.Parse(value) is { IsPack: true } pack && (pack.CountsPieces || column.Varies))
        && Refuse(
            column,
            $"holds packs ({column.Listed})",
            Map(column, layout.Shape == Shapes.History ? "uom" : "order_unit", "If the row's figures are in these, use")
        );

    private bool HoldsReturns(Leftover column) =>
        layout.Shape == Shapes.History
        && Returns().IsMatch(column.Phrase)
        && column.Numbers.Any(number => number != 0)
        && Refuse(column, "would not be taken off the demand", "Give returns as negative quantities");

    private bool QualifiesPrice(Leftover column) =>
        layout.Has(OfferRows.Price)
        && !leftovers.IsFiltered(column)
        && PriceQualifiers.RefusalOf(column, layout) is var (cause, remedy)
        && Refuse(column, cause, remedy);

    private static bool IsPeriod(string header) => Quarter().IsMatch(HeaderText.Spaced(header)) || PeriodText.Parse(header) is not null;

    private static string Map(Leftover column, string target, string lead) => $"{lead} --map \"{column.Header}={target}\"";

    private bool Refuse(Leftover column, string cause, string remedy, string harmlessIf = "it changes nothing")
    {
        leftovers.Refuse(column, cause, remedy, harmlessIf);
        return true;
    }

    [GeneratedRegex("^ ([0-9]{2,4} )?(q|qtr|quarter|quartal) [1-4] ([0-9]{2,4} )?$")]
    private static partial Regex Quarter();

    [GeneratedRegex("^ ((qty|quantity) )?(returns?|returned)( (qty|quantity))? $")]
    private static partial Regex Returns();

    [GeneratedRegex(" (per|units?|factor|ratio|amount|quantity|nominal|ffact|tfact) ")]
    private static partial Regex RateFactor();
}
