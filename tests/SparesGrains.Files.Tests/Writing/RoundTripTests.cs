using CsCheck;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Units;
using SparesGrains.Files.Writing;
using SparesGrains.Testing;

namespace SparesGrains.Files.Tests.Writing;

public class RoundTripTests
{
    private static readonly Gen<string> Texts = Gen.OneOf(
        Gen.OneOf(
            "=1+1",
            "'=1+1",
            "-",
            "n/a",
            "Total",
            "'Total",
            "007",
            "'007",
            "=\"007\"",
            "@home",
            "#N/A",
            "#REF!",
            "1E5",
            "sku",
            "---",
            "* note",
            "a b c",
            "Note: x",
            "2024-01",
            "'",
            "''",
            "TRUE",
            "```",
            "sep=;",
            "_x0041_",
            "<b>&amp;",
            "'a b c'",
            "日本語😀"
        ),
        Gen.Char["ab1 '\"=+-@,;|#*!:\t\n"].Array[1, 6].Select(text => new string(text).Trim()).Where(text => text.Length > 0)
    );

    private static readonly Gen<double> Numbers = Gen.OneOf(Gen.OneOf(0, 1.234, 1234, 1e-7, 1e9, 0.1 + 0.2), Gen.Double[0, 1e6]);

    public static TheoryData<string> Forms => ["folder", "zip", "catalog.xlsx"];

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_demo_and_a_generated_fleet_come_back_unchanged(string form) =>
        Assert.All([Given.Path(Repository.Example("demo")).OrThrow(), SyntheticFleet.Generate(500, seed: 3)], catalog =>
            Assert.Equal(catalog.Lines(), WrittenAndRead(catalog, form).Lines())
        );

    [Theory]
    [MemberData(nameof(Forms))]
    public void Any_text_number_and_history_come_back_unchanged(string form) =>
        Gen.Select(
                Texts,
                Texts.Null(),
                Texts,
                Numbers,
                Gen.Bool,
                Gen.OneOf(TimeUnit.Day, TimeUnit.Week, TimeUnit.Month, TimeUnit.Year),
                Gen.Int[1990, 2030],
                Gen.OneOf(0, 0, 3, -1, 1.234).Array[1, 5]
            )
            .Array[1, 3]
            .ForAll(120, samples =>
            {
                var rows = samples.DistinctBy(row => row.Item1, Ids.Comparer).ToList();
                var catalog = new Catalog
                {
                    Parts =
                    [
                        .. rows.Select(row => new Part
                        {
                            Sku = row.Item1,
                            Name = row.Item2,
                            Demand = row.Item5 ? Rate.Yearly(row.Item4) : null,
                        }),
                    ],
                    Offers =
                    [
                        .. rows.Select(row => new Offer
                        {
                            Sku = row.Item1,
                            Supplier = row.Item3,
                            Price = row.Item4,
                            LeadTime = Duration.FromMonths(7),
                        }),
                    ],
                    History = [.. rows.Select(row => new DemandHistory(row.Item1, new(row.Item7, 1, 1), row.Item6, row.Item8))],
                };

                Assert.Equal(catalog.Lines(), WrittenAndRead(catalog, form).Lines());
            });

    [Fact]
    public void Nothing_of_an_earlier_catalog_in_the_folder_lives_on()
    {
        using var folder = new TempFolder();
        var small = new Catalog { Parts = [new() { Sku = "A" }] };
        CatalogWriter.WriteFolder(SyntheticFleet.Generate(20, seed: 1), folder.Path);

        CatalogWriter.WriteFolder(small, folder.Path);

        Assert.Equal(small.Lines(), Given.Path(folder.Path).OrThrow().Lines());
    }

    [Fact]
    public async Task The_template_is_a_catalog_once_a_part_is_filled_in()
    {
        using var stream = new MemoryStream();
        await Templates.WriteWorkbookAsync(stream, TestContext.Current.CancellationToken);
        using var book = new ClosedXML.Excel.XLWorkbook(stream);
        book.Worksheet("parts").Cell("A2").Value = "007";
        using var filled = new MemoryStream();
        book.SaveAs(filled);

        var reading = Given.File("catalog.xlsx", filled.ToArray());

        Assert.Equal("007", reading.OrThrow().Parts.Single().Sku);
        Assert.Empty(reading.Report.Notices);
    }

    [Fact]
    public void Each_csv_template_is_read_without_a_notice()
    {
        var tables = Templates.Names.Except(["price_list"]).Select(name => (name, Templates.Csv(name) + (name == "parts" ? "A\n" : "")));

        var reading = Given.Folder([.. tables]);

        Assert.Single(reading.OrThrow().Parts);
        Assert.Empty(reading.Report.Notices);
        Assert.Null(Templates.Csv("nothing"));
    }

    private static Catalog WrittenAndRead(Catalog catalog, string form)
    {
        using var folder = new TempFolder();
        if (form == "zip")
        {
            using var stream = File.Create(folder[form]);
            CatalogWriter.WriteZip(catalog, stream);
        }
        else
        {
            CatalogWriter.Write(catalog, folder[form]);
        }

        return Given.Path(folder[form]).OrThrow();
    }
}
