using SparesGrains.Files.Headers;
using SparesGrains.Files.Sources;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Reading;

/// <summary>Finds a table's header below any titles and notes, and reports what it makes of it.</summary>
internal static class HeaderSearch
{
    private const int HeadersShown = 40;

    /// <summary>The row that is most like a header. Null for a sheet without rows.</summary>
    public static Layout? Find(Sheet sheet, Shape shape, ReadContext context)
    {
        var rows = sheet.Head;
        Layout? best = null;
        foreach (var (index, row) in rows.Index())
        {
            // Rows of numbers are not worth a closer look.
            if (best is { Score: > 2 } && row.Cells.Count(cell => cell is string and [not (>= '0' and <= '9'), ..]) * 2 <= best.Score - 1)
            {
                continue;
            }

            var layout = new Layout(row, shape, context.Renames);
            if (best is null || layout.Score > best.Score || (best.Score == 0 && Width(row) > Width(best.Row)))
            {
                var isAboveUnits = layout.Score > 0 && index + 1 < rows.Count && IsUnits(rows[index + 1], layout);
                best = isAboveUnits ? new(Joined(row, rows[index + 1]), shape, context.Renames) : layout;
            }
        }

        return best;
    }

    /// <summary>Whether the table can be read by this header.</summary>
    public static bool Accept(Layout layout, string file, ReadContext context)
    {
        var before = context.ErrorCount;
        var place = new Place(file, layout.Row.Number);
        layout.Renamed.ForEach(context.Renames.MarkUsed);
        foreach (var (one, other) in layout.Clashes)
        {
            context.Error(
                place with
                {
                    Column = other.Header,
                },
                HeaderText.Squash(one.Header) == HeaderText.Squash(other.Header) && one.Currency == other.Currency
                    ? "stands twice. Rename or remove one of the two"
                    : $"and column {one.Header} both mean {one.Column.Name}. Leave one out with {other.MapTo(Renames.Ignore)}"
                        + (one.Column.Unit is null ? $", or choose one with {one.MapTo(one.Column.Name)}" : "")
            );
        }

        foreach (var column in layout.Missing)
        {
            var isOfList = layout.Shape == Shapes.PriceList && column.Name == "supplier";
            ReportMissing(layout, column.Name, file, context, isOfList ? ", or give --supplier NAME" : "");
        }

        if (
            layout[OfferRows.Price] is { } price
            && !price.Header.Contains("net", StringComparison.OrdinalIgnoreCase)
            && layout.Overlooked("discount", "disc", "discountrate", "rabatt", "korting") is var (_, discount)
        )
        {
            context.Error(
                place with
                {
                    Column = discount,
                },
                $"would not be taken off {price.Header}. Give the net price. If {price.Header} is that already, add --map \"{discount}=ignore\""
            );
        }

        CheckPack(layout, file, context);
        if (context.ErrorCount > before)
        {
            // From the mapping that was tried, a client can offer a better one.
            AddMapping(layout, file, context);
        }

        return context.ErrorCount == before;
    }

    public static void ReportMissing(Layout layout, string column, string file, ReadContext context, string otherwise = "")
    {
        var headers = layout.Ignored.Select(ignored => ignored.Header).ToList();
        var likely = headers.Find(header => layout.Shape.Nearest(header) == column) ?? "Their header";
        var others = headers.Count == 0 ? "" : $". Headers not understood: {Listed(headers)}";
        context.Error(
            new(file, layout.Row.Number),
            $"has no column {column}. Add it, or name it with --map \"{likely}={column}\"{otherwise}{others}"
        );
    }

    public static void ReportMapping(Layout layout, string file, ReadContext context)
    {
        AddMapping(layout, file, context);
        var ignored = layout
            .Ignored.OrderBy(one => one.Index)
            .Select(one => one.Header)
            .Except(layout.Renamed)
            .Select(header =>
                layout.Shape.Nearest(header) is { } name && HeaderText.Squash(name) != HeaderText.Squash(header)
                    ? $"{header} (did you mean {name}?)"
                    : header
            )
            .ToList();
        if (ignored.Count > 0)
        {
            context.Notice(new(file), $"ignored the column{(ignored.Count == 1 ? "" : "s")} {Listed(ignored)}");
        }
    }

    private static void AddMapping(Layout layout, string file, ReadContext context)
    {
        var periods = layout.Periods;
        context.Mapping.AddRange(
            layout
                .Bindings.Select(binding => (binding.Index, binding.Header, Meaning: (string?)binding.Meaning))
                .Concat(layout.Ignored.Select(ignored => (ignored.Index, ignored.Header, Meaning: (string?)null)))
                .Concat(layout.LeadTimeUnit is var (index, unit) ? [(index, unit, "the unit of each lead time")] : [])
                .Concat(
                    periods
                        .Take(1)
                        .Select(first => (first.Index, Header: $"{first.Header} to {periods[^1].Header}", Meaning: (string?)"history"))
                )
                .OrderBy(column => column.Index)
                .Select(column => new MappedColumn(file, layout.Shape.Table, column.Header, column.Meaning))
        );
    }

    private static void CheckPack(Layout layout, string file, ReadContext context)
    {
        if (layout[OfferRows.Price] is not { Per: null } price || layout.Has(OfferRows.PricePer))
        {
            return;
        }

        if (price.IsPerPack && layout.PackSize is null)
        {
            ReportMissing(layout, OfferRows.PricePer.Name, file, context, $", to say how many units {price.Header} buys");
        }
        else if (!price.IsPerPack && layout.PackSize is not null && !HeaderText.Parse(price.Header).NamesPieces)
        {
            context.Notice(
                new(file, Column: price.Header),
                $"was read as the price of one unit. If it buys a pack, use {price.MapTo("price per pack")}"
            );
        }
    }

    private static string Listed(List<string> headers) =>
        string.Join(", ", headers.Take(HeadersShown).Select(Finding.Short))
        + (headers.Count > HeadersShown ? $" and {headers.Count - HeadersShown} more" : "");

    private static int Width(Row row) => row.Cells.Count(cell => cell is not null);

    /// <summary>Whether the row is a second line of the header: "EUR" under the price, "days" under the lead time.</summary>
    private static bool IsUnits(Row row, Layout above) =>
        above[above.Shape.Columns[0]] is { } id
        && row[id.Index] is null
        && row.Cells.All(cell =>
            cell is null || (cell is string text && HeaderText.Parse(text).Stem.Length == 0 && NumberText.Parse(text) is null)
        );

    private static Row Joined(Row header, Row units) =>
        new(
            units.Number,
            [.. header.Cells.Select((cell, index) => cell is string text && units[index] is string unit ? $"{text} {unit}" : cell)]
        );
}
