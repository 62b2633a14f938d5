using System.Text.RegularExpressions;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Measures;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Reading;

/// <summary>What a cell of a sheet turned out to hold.</summary>
/// <param name="Cell">A value that the column accepts, or null where there is none.</param>
internal readonly record struct Reading(object? Cell)
{
    public string? Error { get; init; }

    /// <summary>Whether the error is the header's, and so the same for every row.</summary>
    public bool IsOfColumn { get; init; }

    public string? Notice { get; init; }

    /// <summary>Why the value may be wrong, in words that can follow "is".</summary>
    public string? Doubt { get; init; }

    public string? Currency { get; init; }

    /// <summary>What a date names: a day, or a longer period.</summary>
    public TimeUnit Span { get; init; }
}

/// <summary>Turns what people and programs write into the cells of the catalog's columns.</summary>
internal sealed partial class CellReader(Conventions conventions)
{
    private const int DatesKept = 100_000;

    private static readonly Reading Blank = new(null) { Notice = "was taken as empty" };

    private static readonly Dictionary<string, string> OtherChoiceNames = new()
    {
        ["cm"] = "conventional",
        ["additive"] = "am",
        ["additivemanufacturing"] = "am",
        ["printed"] = "am",
        ["3d"] = "am",
        ["3dprint"] = "am",
        ["3dprinted"] = "am",
        ["3dprinting"] = "am",
    };

    private readonly Dictionary<object, DateText?> dates = [];

    public Reading Read(Binding binding, object raw, bool isRequired)
    {
        var column = binding.Column;
        if (
            raw is string { Length: < 8 } text
            && !char.IsAsciiDigit(text[0])
            && !(isRequired && column.Kind == ColumnKind.Text)
            && Words.IsBlank(text)
        )
        {
            return Blank;
        }

        if (raw is string and ['#', .., '!' or '?'] or "#N/A")
        {
            return Failure("is a spreadsheet's error value");
        }

        return column.Kind switch
        {
            ColumnKind.Text => Text(column, raw),
            ColumnKind.YesNo => Words.YesOrNo(Row.TextOf(raw)!) is { } yes ? new(yes) : NotAllowed(column),
            ColumnKind.Choice => Choice(column, Row.TextOf(raw)!),
            ColumnKind.Date => Date(binding, raw),
            _ => Number(binding, raw),
        };
    }

    /// <summary>The number in a cell, whatever its unit.</summary>
    public double? BareNumber(int column, object raw) =>
        raw switch
        {
            double number => number,
            FormattedNumber number => number.Value,
            string text when NumberText.Parse(text) is { } written => Settled(column, text, written),
            _ => null,
        };

    private static Reading Failure(string message) => new(null) { Error = message };

    private static Reading NotAllowed(Column column, string advice = "") => Failure($"must be {column.Allowed}{advice}");

    private static Reading Text(Column column, object raw) =>
        raw is DateTime && column.IsKey
            ? Failure("is a date, probably an id that Excel changed. Format the column as text and enter it again")
        : TextGuard.Remove(Row.TextOf(raw)!) is var text && column.Accepts(text) ? new(text)
        : NotAllowed(column);

    private static Reading Choice(Column column, string text)
    {
        if (column.Choices.Contains(text))
        {
            return new(text);
        }

        var plain = HeaderText.Squash(text);
        plain = OtherChoiceNames.GetValueOrDefault(plain, plain);
        return column.Choices.FirstOrDefault(choice => HeaderText.Squash(choice) == plain) is { } found ? new(found) : NotAllowed(column);
    }

    /// <summary>In decimal arithmetic, so that 99.9% is the same number as 0.999.</summary>
    private static double OfPercent(double percent) => Math.Abs(percent) < 1e15 ? (double)((decimal)percent / 100) : percent / 100;

    /// <summary>A range of quantities, as price lists write it: 10-49, 50+ or from 50.</summary>
    [GeneratedRegex(
        @"^((>=|≥|from|ab) ?(?<from>[0-9][0-9.,]*)|(?<from>[0-9][0-9.,]*) ?(\+|(-|–|to) ?[0-9][0-9.,]*))( pcs)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Bracket();

    [GeneratedRegex(@"^((per|pro|je) |/ ?)(?=\w)(?!(per|pro|je) )", RegexOptions.IgnoreCase)]
    private static partial Regex PerPrefix();

    private Reading Date(Binding binding, object raw)
    {
        // SAP's way to write no date.
        if (raw is "00.00.0000" or "00000000" or "0000-00-00" or "00/00/0000")
        {
            return Blank;
        }

        if (!dates.TryGetValue(raw, out var parsed))
        {
            parsed = DateText.Parse(raw);
            if (dates.Count < DatesKept)
            {
                dates[raw] = parsed;
            }
        }

        if (parsed is not { } date || (date.Span != TimeUnit.Day && binding.Column != Shapes.HistoryLines["date"]))
        {
            return NotAllowed(binding.Column);
        }

        return !date.IsAmbiguous ? new(date.DayFirst ?? date.MonthFirst) { Span = date.Span }
            : conventions.OrderOf(binding.Index) is { } order ? new(date.Under(order))
            : Failure(
                $"may be {CellText.Of(date.DayFirst)} or {CellText.Of(date.MonthFirst)}. Say which with --dates dmy or --dates mdy"
            ) with
            {
                IsOfColumn = true,
            };
    }

    private Reading Number(Binding binding, object raw)
    {
        switch (raw)
        {
            case double number:
                return Amount(binding, number, null);
            case FormattedNumber { IsPercent: true } share:
                return binding.Column.IsShare ? Checked(binding, share.Value) : NotAllowed(binding.Column, ", not a percentage");
            case FormattedNumber formatted:
                return Amount(binding, formatted.Value, Currencies.IsMoney(binding.Column) ? formatted.Currency : null);
            case string text when binding.Column.Name == "break_quantity" && Bracket().Match(text) is { Success: true } bracket:
                return Number(binding, bracket.Groups["from"].Value);
            case string text when binding.Column == OfferRows.PricePer && PerPrefix().Match(text) is { Success: true } per:
                return Number(binding, text[per.Length..]);
            case string text when binding.Column == OfferRows.PricePer && Words.IsPieces(text):
                return new(1.0);
            case string text when binding.Column.Kind == ColumnKind.Duration && InWords(binding, text) is { } worded:
                return worded;
            case string text when NumberText.Parse(text is ['\'', .. var rest] ? rest : text) is { } written:
                return Settled(binding.Index, text, written) is { } value
                    ? Amount(binding, value, written.Unit)
                    : new(null)
                    {
                        Error =
                            $"may be {CellText.Of(written.WithPoint)} or {CellText.Of(written.WithComma)}. "
                            + "Name the decimal mark with --decimal point or --decimal comma",
                        IsOfColumn = true,
                    };
            default:
                return NotAllowed(binding.Column, raw is DateTime ? ", not a date" : "");
        }
    }

    /// <summary>Null unless the duration is more than a number.</summary>
    private Reading? InWords(Binding binding, string text)
    {
        if (NumberText.IsPlain(text) || DurationText.Parse(text) is not { } duration)
        {
            return null;
        }

        var unit = HeaderText.Parse(duration.Unit);
        if (duration.Unit.Length > 0)
        {
            if (unit is not { Stem: "" or "s", Unit: not null, NamesPieces: false })
            {
                return null;
            }

            // "5 days" under a header of working days is five of those.
            var inWorkingDays = unit.InWorkingDays || (binding.InWorkingDays && unit.Unit == TimeUnit.Day);
            binding = binding with { Unit = unit.Unit, InWorkingDays = inWorkingDays, HoursEach = unit.HoursEach };
        }

        return Number(binding, duration.Number) with
        {
            Notice = duration.IsRange ? "is a range, and was read at its upper end" : null,
        };
    }

    private double? Settled(int column, string text, NumberText written) =>
        !written.IsAmbiguous
            ? written.WithPoint ?? written.WithComma
            : conventions.MarkOf(column, text.Contains('.', StringComparison.Ordinal)) switch
            {
                DecimalMark.Point => written.WithPoint,
                DecimalMark.Comma => written.WithComma,
                _ => null,
            };

    private Reading Amount(Binding binding, double value, string? word)
    {
        var column = binding.Column;
        if (word is null || (Words.IsPieces(word) && column.Kind != ColumnKind.Duration && !column.IsShare))
        {
            return column.IsShare ? BareShare(binding, value) : InUnit(binding, value);
        }

        return word == "%" ? (column.IsShare ? Checked(binding, OfPercent(value)) : NotAllowed(column, ", not a percentage"))
            : column.Kind == ColumnKind.Duration && Words.TimeUnitOf(word) is { } unit ? Checked(binding, column.FromUnit(value, unit))
            : Currencies.IsMoney(column) && Currencies.IsMarkOnAmount(word) ? InUnit(binding, value) with { Currency = word }
            : NotAllowed(column);
    }

    private static Reading InUnit(Binding binding, double value)
    {
        const double DaysPerWorkingDay = 7.0 / 5;
        var column = binding.Column;
        if (column.Unit is null)
        {
            return Checked(binding, binding.MillimetresEach is { } each ? Math.Round(value * each, 6) : value);
        }

        if (binding.Unit is { } unit)
        {
            value = binding.HoursEach is { } hours ? value / Math.Round(1 / hours) : value;
            return Checked(binding, column.FromUnit(binding.InWorkingDays ? value * DaysPerWorkingDay : value, unit));
        }

        var other = column.Unit == TimeUnit.Month ? TimeUnit.Week : TimeUnit.Month;
        return Failure($"has no unit of time. Give it with {binding.MapTo(column.Name)}, or {column.NameIn(other)} and so on") with
        {
            IsOfColumn = true,
        };
    }

    /// <summary>A share without a percent sign: 0.95, or 95 where the header or the whole column says so.</summary>
    private Reading BareShare(Binding binding, double value)
    {
        var column = binding.Column;
        if (value == 0 && column.Name == "fill_rate_target" && binding.Certainty is not (Certainty.OwnName or Certainty.Setting))
        {
            // SAP has no empty number: it exports 0 for a service level that nobody has set.
            return Ids.Same(binding.Header, "LGRAD") || binding.IsPercent
                ? new(null) { Doubt = "a service level of zero, which was taken as not set" }
                : new(0.0) { Doubt = "a service level of zero, for which nothing is stocked" };
        }

        if (binding.IsPercent)
        {
            return value is > 0 and <= 1 && binding.Certainty > Certainty.Mapped && conventions.RangeOf(binding.Index).Greatest <= 1
                ? Failure(
                    $"may be a share or a percentage. Say which with {binding.MapTo(column.Name)} or {binding.MapTo(column.Name + "_percent")}"
                ) with
                {
                    IsOfColumn = true,
                }
                : Checked(binding, OfPercent(value));
        }

        if (
            value is >= 50 and <= 100
            && column.Name.EndsWith("_target", StringComparison.Ordinal)
            && binding.Certainty is not (Certainty.OwnName or Certainty.Setting)
            && conventions.RangeOf(binding.Index).Least >= 50
        )
        {
            return Checked(binding, OfPercent(value)) with { Notice = "was read as a percentage" };
        }

        return value >= 2 && !column.Accepts(value) && column.Accepts(value / 100)
            ? NotAllowed(
                column,
                $". For a percentage write {CellText.Of(value)}%"
                    + (binding.Certainty == Certainty.Setting ? "" : $", or use {binding.MapTo(column.Name + "_percent")}")
            )
            : Checked(binding, value);
    }

    private static Reading Checked(Binding binding, double value)
    {
        value = binding.IsNegated ? 0 - value : value;
        value = binding.IsInverse && value > 0 ? 1 / value : value;

        // These are rounded once they are in stock units and added up.
        if (WholeUnits.MayRound(binding, value))
        {
            return new(value);
        }

        if (value == 0 && binding is { Column.Name: "price_per", Header: "PEINH" })
        {
            return Blank;
        }

        // The holding rate is a year's, but has no unit in its name.
        object cell = binding is { Unit: { } unit, Column.Name: "holding_rate" } ? new Rate(value, unit).PerYear : value;
        return binding.Column.Accepts(cell) ? new(cell) : NotAllowed(binding.Column);
    }
}
