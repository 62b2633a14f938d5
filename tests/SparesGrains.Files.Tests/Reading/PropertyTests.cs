using System.Globalization;
using System.Text;
using CsCheck;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Tests.Reading;

public class PropertyTests
{
    private static readonly Gen<NumberFormatInfo> Locales = Gen.OneOf(
        Locale(".", ","),
        Locale(",", "."),
        Locale(",", " "),
        Locale(".", "'"),
        Locale(",", "\u202F"),
        Locale(".", ""),
        Locale(",", "")
    );

    private static readonly Gen<decimal> Amounts = Gen.Select(Gen.Int[0, 9], Gen.Int[0, 4], Gen.Double[0, 1], (digits, decimals, share) =>
        Math.Round((decimal)(share * Math.Pow(10, digits)), decimals)
    );

    [Fact]
    public void A_column_of_numbers_in_any_locale_is_read_right_or_refused_for_want_of_the_flag()
    {
        var refused = 0;
        Gen.Select(Amounts.Array[1, 4], Locales, Gen.OneOf("{0}", "€{0}", "{0} EUR"))
            .ForAll(1500, sample =>
            {
                var (amounts, locale, money) = sample;
                var text =
                    "sku;price;lead_time_days\n"
                    + string.Concat(
                        amounts.Select((amount, index) => $"P{index};{money.Replace("{0}", amount.ToString("#,0.####", locale))};1\n")
                    );

                var reading = Given.Text(text);
                if (!reading.Report.IsValid)
                {
                    refused++;
                    Assert.Contains("--decimal", reading.OnlyError());
                    reading = Given.Text(
                        text,
                        new() { Decimal = locale.NumberDecimalSeparator == "." ? DecimalMark.Point : DecimalMark.Comma }
                    );
                }

                Assert.Equal(amounts.Select(amount => (double)amount), reading.OrThrow().Offers.Select(offer => offer.Price));
            });
        Assert.InRange(refused, 1, 150);
    }

    [Fact]
    public void A_date_in_any_spelling_is_one_of_its_readings() =>
        Gen.Select(
                Gen.Int[0, 20_000].Select(days => new DateOnly(2000, 1, 1).AddDays(days)),
                Gen.OneOf(
                    "yyyy-MM-dd",
                    "yyyyMMdd",
                    "d.M.yyyy",
                    "dd.MM.yy",
                    "d MMM yyyy",
                    "MMMM d, yyyy",
                    "dd-MMM-yy",
                    "dd/MM/yyyy",
                    "M/d/yyyy",
                    "ddd, d MMM yyyy"
                )
            )
            .ForAll(3000, sample =>
            {
                var (date, format) = sample;

                var read = DateText.Parse(date.ToString(format, CultureInfo.InvariantCulture))!.Value;

                Assert.Equal(date, read.Under(format == "M/d/yyyy" ? DateOrder.Mdy : DateOrder.Dmy));
                Assert.True(format.Contains('/') || !read.IsAmbiguous);
            });

    [Fact]
    public void Any_dialect_of_a_table_gives_its_rows() =>
        Gen.Select(
                Gen.Char["abcé ,;|\t\"\n5"].Array[0, 12].Select(inner => $"n{new string(inner)}x").Array[1, 6],
                Gen.Char[",;\t|"],
                Gen.OneOf("\n", "\r\n", "\r"),
                Gen.OneOf(Encoding.UTF8, Encoding.Unicode, Encoding.Latin1),
                Gen.OneOf("", "Stock list\n", "Plant 1000, March; draft\n\n"),
                Gen.Shuffle(Enumerable.Range(0, 3).ToArray())
            )
            .ForAll(600, sample =>
            {
                var (names, delimiter, lineEnd, encoding, title, order) = sample;
                string[][] rows =
                [
                    ["Part No", "Description", "On hand"],
                    .. names.Select((name, index) => new[] { $"0{index}", $"\"{name.Replace("\"", "\"\"")}\"", $"{index}" }),
                ];
                var text = title + string.Concat(rows.Select(row => string.Join(delimiter, order.Select(index => row[index])) + "\n"));

                var parts = Given
                    .File("list.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", lineEnd))])
                    .OrThrow()
                    .Parts;

                Assert.Equal(
                    names.Select((name, index) => ($"0{index}", name, index)),
                    parts.Select(part => (part.Sku, part.Name!, part.OnHand!.Value))
                );
            });

    [Fact]
    public void Wide_and_long_history_agree_in_any_order() =>
        Gen.Int[2, 14]
            .SelectMany(months =>
                Gen.OneOf(0, 0, 0, 1, 12, -2, 0.5).Array[months].Array[1, 4].Select(Gen.Shuffle(Enumerable.Range(0, months).ToArray()))
            )
            .ForAll(200, sample =>
            {
                var (parts, order) = sample;
                static string Month(int index) => $"{new DateOnly(2023, 7, 1).AddMonths(index):yyyy-MM}";
                var wide =
                    $"sku,{string.Join(',', order.Select(Month))}\n"
                    + string.Concat(parts.Select((demand, part) => $"P{part},{string.Join(',', order.Select(month => demand[month]))}\n"));
                var tall =
                    "sku,date,quantity\n"
                    + string.Concat(order.SelectMany(month => parts.Select((demand, part) => $"P{part},{Month(month)},{demand[month]}\n")));

                Assert.All([wide, tall], text =>
                    Assert.Equal(
                        parts,
                        Given.File("export.csv", Encoding.UTF8.GetBytes(text)).OrThrow().History.Select(one => one.Quantities.ToArray())
                    )
                );
            });

    [Fact]
    public void A_term_of_a_price_list_means_the_same_in_its_title_its_header_and_its_own_column() =>
        Gen.Select(Gen.OneOf("USD", "GBP", "CHF"), Gen.OneOf(1, 10, 50, 100, 1000), Gen.Int[1, 99_999].Array[1, 4])
            .ForAll(100, sample =>
            {
                var (currency, per, prices) = sample;
                string Rows(string rest) => string.Concat(prices.Select((price, index) => $"P{index};7;{price}{rest}\n"));
                string[] forms =
                [
                    $"Prices in {currency} per {per}\nItem;PLIFZ;Price\n{Rows("")}",
                    $"Item;PLIFZ;Price ({currency}/{per})\n{Rows("")}",
                    $"Item;PLIFZ;Price;Currency;Per\n{Rows($";{currency};{per}")}",
                ];

                Assert.All(forms, text =>
                    Assert.Equal(
                        prices.Select(price => ((double)price, (string?)currency, (double?)per)),
                        Given.Text(text).OrThrow().Offers.Select(offer => (offer.Price, offer.Currency, offer.PricePer))
                    )
                );
            });

    [Fact]
    public void A_damaged_file_gives_a_catalog_or_errors_but_never_a_crash()
    {
        byte[][] sound =
        [
            [
                .. "sku;price;lead_time_days;break_quantity;valid_to;currency;2024-01;2024-02\nA;1,5;30;;01/02/2026;EUR;1;2\nA;1;;10;;;;\n\"B\";2;3;;;EUR;0;0\n"u8,
            ],
            [.. "sku,date,quantity,period_length\nA,2024-01-01,1,week\nA,2024-02-05,2,week\nB,2024-W03,1,\n"u8],
            Given.Workbook(book => book.Sheet("parts", ["sku", "on_hand"], ["A", 1])),
            Given.Zip(("parts.csv", [.. "sku\nA\n"u8]), ("settings.csv", [.. "setting,value\nsystems,4\n"u8])),
        ];
        var edit = Gen.Select(Gen.Double[0, 0.999], Gen.OneOf(Gen.Byte, Gen.Char[";,\n\"-09 "].Select(one => (byte)one)));
        Gen.Select(Gen.OneOf(sound), edit.Array[1, 5])
            .ForAll(2000, sample =>
            {
                byte[] bytes = [.. sample.Item1];
                Array.ForEach(sample.Item2, change => bytes[(int)(change.Item1 * bytes.Length)] = change.Item2);

                var reading = Given.File("upload", bytes);

                Assert.True(!reading.Report.IsValid || Core.Catalogs.Checks.CatalogChecks.Check(reading.Catalog).Count == 0);
            });
    }

    private static NumberFormatInfo Locale(string mark, string grouping) =>
        new() { NumberDecimalSeparator = mark, NumberGroupSeparator = grouping };
}
