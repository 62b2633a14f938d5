using System.Text;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Files.Tests.Reading;

public class TextFormTests
{
    private const string Header = "sku,name,demand_per_year,price,lead_time_days\n";
    private const string First = "007,Düse Größe 5,12,13.75,30\n";
    private const string Second = "AB/12#3,Café seal,0.5,1250,90\n";
    private const string Clean = Header + First + Second;

    private static readonly Catalog Expected = new()
    {
        Parts =
        [
            new()
            {
                Sku = "007",
                Name = "Düse Größe 5",
                Demand = Rate.Yearly(12),
            },
            new()
            {
                Sku = "AB/12#3",
                Name = "Café seal",
                Demand = Rate.Yearly(0.5),
            },
        ],
        Offers =
        [
            new()
            {
                Sku = "007",
                Supplier = "supplier",
                Price = 13.75,
                LeadTime = Duration.FromDays(30),
            },
            new()
            {
                Sku = "AB/12#3",
                Supplier = "supplier",
                Price = 1250,
                LeadTime = Duration.FromDays(90),
            },
        ],
    };

    public static TheoryData<string, string> Forms =>
        new()
        {
            { "clean", Clean },
            { "semicolons and decimal commas", Clean.Replace(',', ';').Replace('.', ',') },
            { "tabs", Clean.Replace(',', '\t') },
            { "a sep line", "sep=^\n" + Clean.Replace(',', '^') },
            { "Windows line ends", Clean.Replace("\n", "\r\n") },
            { "old Mac line ends", Clean.Replace('\n', '\r') },
            { "mixed line ends and none at the end", Header.Replace("\n", "\r\n") + First.Replace('\n', '\r') + Second.TrimEnd() },
            { "titles and notes above", "Spare parts, plant 1000\nPrinted: 3 March 2026\n\nPart,list\n" + Clean },
            { "comments above", "# exported, 3 March\n# plant 1000\n" + Clean },
            { "empty rows", "\n,,,,\n" + Header + "\n" + First + ",,,,\n" + Second + "\n\n" },
            { "empty columns", string.Concat(Clean.Split('\n').Select(line => "," + line.Replace(",", ",,") + ",\n")) },
            { "a totals row", Clean + "Total,,12.5,1263.75,\n" },
            { "a totals row labelled in another column", Clean + ",Grand total:,12.5,,\n" },
            { "a totals row without a label", Clean + ",,12.5,1263.75,\n" },
            { "a footer", Clean + "\nEnd of report\n" },
            { "the header again after a page break", Header + First + Header + Second },
            { "a repeated row", Clean + First },
            { "spaces around cells", Clean.Replace(",", " , ") },
            { "quotes around all", string.Concat(Clean.TrimEnd().Split('\n').Select(line => $"\"{line.Replace(",", "\",\"")}\"\n")) },
            { "a delimiter after each row", Header + (First + Second).Replace("\n", ",\n") },
            { "headers in any case", " SKU ,NAME,Demand Per Year,PRICE,LeadTime-Days\n" + First + Second },
            { "everyday names", "Part Number,Description,Annual Demand,Unit Price,Lead Time (days)\n" + First + Second },
            { "SAP's names", "MATNR,MAKTX,Jahresverbrauch,NETPR,PLIFZ\n" + First + Second },
            { "Maximo's names", "ITEMNUM,DESCRIPTION,ISSUE1YRAGO,UNITCOST,DELIVERYTIME\n" + First + Second },
            { "units in a second header row", "Item,Name,Demand,Price,Lead time\n,,per year,,days\n" + First + Second },
            { "units in the cells", Header.Replace("_days", "") + First.Replace("30", "30 days") + Second.Replace("90", "90d") },
            { "an id kept from Excel", Header + First.Replace("007", "=\"007\"") + Second },
            {
                "a list from SAP's screen",
                "-----\n" + string.Concat(Clean.TrimEnd().Split('\n').Select(line => $"|{line.Replace(',', '|')}|\n-----\n"))
            },
            { "a fence around it", $"```csv\n{Clean}```\n" },
        };

    [Theory]
    [MemberData(nameof(Forms))]
    public void Each_form_gives_the_same_catalog(string form, string text)
    {
        var reading = Given.Text(text);

        Assert.True(reading.Report.IsValid, $"{form}: {string.Join('\n', reading.Errors())}");
        Assert.Equal(Expected.Lines(), reading.Catalog.Lines());
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Each_encoding_gives_the_same_catalog(int codePage, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        var reading = Given.File("export.txt", [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);

        Assert.Equal(Expected.Lines(), reading.OrThrow().Lines());
        Assert.Equal(codePage == 1252, reading.Notices().Contains("--encoding"));
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes("sku,name\nA,Łożysko\n");

        Assert.Equal("Łożysko", Given.File("parts.csv", bytes, new() { Encoding = "windows-1250" }).OrThrow().Parts[0].Name);
        Assert.Contains("is not a known code page", Given.File("parts.csv", bytes, new() { Encoding = "klingon" }).OnlyError());
    }

    [Fact]
    public void One_stray_byte_does_not_turn_all_of_utf8_into_another_code_page() =>
        Assert.Contains(
            "looks like UTF-8, but line 4 is not",
            Given.File("parts.csv", [.. Encoding.UTF8.GetBytes(Clean + "C,x"), 0xE9, .. ",1,1,1\n"u8]).OnlyError()
        );

    [Fact]
    public void Utf8_is_recognised_wherever_its_characters_fall()
    {
        var name = new string('€', 400);

        var parts = Given
            .Text("sku,name\n" + string.Concat(Enumerable.Range(0, 300).Select(index => $"P{index},{name}\n")))
            .OrThrow()
            .Parts;

        Assert.All(parts, part => Assert.Equal(name, part.Name));
    }

    [Theory]
    [InlineData("A,Seal,12,13,75,30\n")]
    [InlineData("A,Seal, large,12,13.75,30\n")]
    public void A_delimiter_too_many_is_refused(string row) =>
        Assert.Equal(
            "parts.csv, row 4: has 6 cells, but the header has 5. Put quotes around a value that holds ','",
            Given.Text(Clean + row).OnlyError()
        );

    [Fact]
    public void A_decimal_comma_that_shifts_cells_into_an_empty_last_column_is_refused() =>
        Assert.Contains("row 3: has 5 cells", Given.Text("sku,price,lead_time_days,moq\nA,5,30,\nB,13,75,30,\n").OnlyError());

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(Header, "has no parts")]
    [InlineData("<html><table></table></html>", "is a web page")]
    [InlineData("sku\0\0\0", "zero byte")]
    [InlineData(Header + "A,\"Seal,1,1,1\n" + First, "quote")]
    public void What_is_no_table_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Given.Text(text).OnlyError());

    [Fact]
    public void Rows_are_numbered_as_a_spreadsheet_shows_them() =>
        Assert.StartsWith(
            "parts.csv, row 6, column price",
            Given.Text("Title\n\n" + Header + "\nA,\"two\nlines\",1,1,1\nB,b,1,x,1\n").OnlyError()
        );

    [Fact]
    public void An_inch_mark_is_part_of_a_name() =>
        Assert.Equal("Hose 1/2\" long", Given.Text("sku,name\nA,Hose 1/2\" long\nB,b\n").OrThrow().Parts[0].Name);

    [Fact]
    public void Ids_stay_as_typed() =>
        Assert.Equal(
            ["#12", "007", "1E5", "1.10", "NA", "2024-01", "true"],
            Given.Text("sku,on_hand\n#12,1\n007,1\n1E5,1\n1.10,1\nNA,1\n2024-01,1\ntrue,1\n").OrThrow().Parts.Select(part => part.Sku)
        );
}
