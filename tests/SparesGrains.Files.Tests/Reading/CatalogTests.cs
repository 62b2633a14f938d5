using System.Text;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Units;
using SparesGrains.Testing;

namespace SparesGrains.Files.Tests.Reading;

public class CatalogTests
{
    public static TheoryData<string> Examples => ["demo", "emux", "fennek", "flight-school", "guide-cards", "radar-cover"];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_reads_the_same_from_its_folder_and_as_an_uploaded_zip(string name)
    {
        var catalog = Given.Path(Repository.Example(name)).OrThrow();
        var files = Directory
            .GetFiles(Repository.Example(name))
            .Select(file => ($"{name}/{Path.GetFileName(file)}", File.ReadAllBytes(file)));
        using var upload = new MemoryStream(Given.Zip([.. files, ("__MACOSX/._parts.csv", [0, 5, 22, 7])]));

        var reading = await CatalogReader.ReadAsync(upload, "upload.zip", cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(catalog.Lines(), reading.OrThrow().Lines());
        Assert.Empty(CatalogChecks.Check(catalog));
    }

    [Fact]
    public void All_errors_come_together_each_with_its_file_row_column_and_value()
    {
        var reading = Given.Folder(
            ("parts", "sku,fill_rate_target,pinned\nA,1.5,\nB,,yes\n,0.9,\n"),
            ("offers", "sku,supplier,price,lead_time_days\nA,Acme,-1,x\nZ,Acme,1,1\n"),
            ("lrus", "lru,repairs_per_year\nL,4\n"),
            ("repairs", "lru,sku,repair_type,share\nL,A,one,0.7\nL,B,two,0.6\nM,A,,\n"),
            ("settings", "setting,value\nholding,0.2\nsystems,2.5\n")
        );

        Assert.Equal(
            [
                ("offers.csv", 2, "price", "-1"),
                ("offers.csv", 2, "lead_time_days", "x"),
                ("offers.csv", 3, "sku", "Z"),
                ("parts.csv", 2, "fill_rate_target", "1.5"),
                ("parts.csv", 3, "pinned", "yes"),
                ("parts.csv", 4, "sku", null),
                ("repairs.csv", 3, "share", "0.6"),
                ("repairs.csv", 4, "lru", "M"),
                ("settings.csv", 2, "setting", "holding"),
                ("settings.csv", 3, "value", "2.5"),
            ],
            reading
                .Report.Errors.OrderBy(error => error.File, StringComparer.Ordinal)
                .Select(error => (error.File, error.Row ?? 0, error.Column, error.Value))
        );
        Assert.Empty(reading.Catalog.Parts);
    }

    [Fact]
    public void A_table_that_cannot_be_read_does_not_make_every_reference_to_it_an_error() =>
        Assert.Contains(
            "has no column sku",
            Given.Folder(("parts", "x,name\nA,a\n"), ("outlook", "sku,year,demand_per_year\nA,1,1\n")).OnlyError()
        );

    [Fact]
    public void Very_many_errors_are_counted_and_the_first_are_kept()
    {
        var reading = Given.Text("sku,on_hand\n" + string.Concat(Enumerable.Range(0, 5000).Select(index => $"P{index},x\n")));

        Assert.Equal((5000, 1000), (reading.Report.ErrorCount, reading.Report.Errors.Count));
        Assert.EndsWith(
            "and 4,900 more\nTo go on without those 5,000 rows, use --skip-bad-rows.",
            Assert.Throws<BadInputException>(reading.OrThrow).Message
        );
    }

    [Fact]
    public void Set_replaces_a_setting_in_any_unit()
    {
        var settings = Given
            .Folder(
                new ReadOptions { Set = ["holding_rate=15%", "horizon_months=18"] },
                ("parts", "sku\nA\n"),
                ("settings", "Setting;Value\nHolding rate;0,3\norder_cost;1.250\ncurrency;€\n")
            )
            .OrThrow()
            .Settings;

        Assert.Equal(
            new()
            {
                HoldingRate = 0.15,
                Horizon = Duration.FromYears(1.5),
                OrderCost = 1250,
                Currency = "EUR",
            },
            settings
        );
    }

    [Theory]
    [InlineData("holding=1", "'holding' is not a setting. There are currency, systems")]
    [InlineData("fill_rate_target=95", "'95' must be a number from 0 up to 1. For a percentage write 95%")]
    [InlineData("systems", "must be a setting, = and a value")]
    public void A_bad_set_is_refused(string set, string message) =>
        Assert.Contains(message, Given.Text("sku\nA\n", new() { Set = [set] }).OnlyError());

    [Fact]
    public void A_misspelt_table_is_named_in_a_notice() =>
        Assert.Contains(
            "ofers.csv: was not read: it is not named for a table. Did you mean offers?",
            Given.Folder(("parts", "sku\nA\n"), ("ofers", "sku\n")).Notices()
        );

    [Fact]
    public void A_table_may_not_stand_twice() =>
        Assert.Contains(
            "has the parts table twice",
            Given.File("all.zip", Given.Zip(("a/parts.csv", [.. "sku\nA"u8]), ("b/Parts.csv", [.. "sku\nB"u8]))).OnlyError()
        );

    [Fact]
    public void A_path_that_does_not_exist_is_an_error() =>
        Assert.Equal("nowhere.csv: there is no such file or folder", Given.Path("nowhere.csv").OnlyError());

    [Fact]
    public void An_update_may_refer_to_rows_that_it_does_not_hold()
    {
        var catalog = Given
            .File("offers.csv", Encoding.UTF8.GetBytes("sku,supplier,price,lead_time_days\nZ,Acme,1,1\n"), new() { IsUpdate = true })
            .OrThrow();

        Assert.Equal((0, 1), (catalog.Parts.Count, catalog.Offers.Count));
    }

    [Fact]
    public void The_raf_workbook_reads_as_it_is()
    {
        Assert.SkipWhen(Repository.RafWorkbook is null, Repository.NoRafWorkbook);

        var reading = Given.Path(Repository.RafWorkbook!);
        var catalog = reading.OrThrow();

        Assert.DoesNotContain("formula", reading.Notices());
        Assert.Equal(
            (5000, 5000, 5000, "GBP"),
            (catalog.Parts.Count, catalog.Offers.Count, catalog.History.Count, catalog.Settings.Currency)
        );
        Assert.Equal((627, 1), (catalog.Offers.Count(offer => offer.LeadTime.Days == 0), catalog.Offers.Count(offer => offer.Price == 0)));
        Assert.All(catalog.History, history => Assert.Equal((new DateOnly(1996, 1, 1), 84), (history.Start, history.Quantities.Count)));
    }
}
