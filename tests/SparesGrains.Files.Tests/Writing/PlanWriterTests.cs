using System.Text.Json;
using ClosedXML.Excel;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;
using SparesGrains.Testing;

namespace SparesGrains.Files.Tests.Writing;

public sealed class PlanWriterTests : IDisposable
{
    private static readonly OptionPlan Bought = new()
    {
        Choice = new(SupplyOption.Conventional, "@Acme; Ltd", -1, 4),
        FillRate = 0.1 + 0.2,
        UnitCost = 2.5,
        Cost = new(100, 20, 3, 0, 0, 0),
    };

    private static readonly FleetPlan Plan = new()
    {
        Parts =
        [
            new()
            {
                Sku = "007",
                Name = "=1+1",
                Plan = Bought,
                Options = [Bought],
            },
            new() { Sku = "-2", Problem = "No source." },
        ],
        Lrus =
        [
            new()
            {
                Lru = "L",
                OnTimeRate = 0.96,
                Target = 0.95,
                Met = true,
                Method = Method.LowerBound,
            },
        ],
        Machines =
        [
            new()
            {
                Machine = "M",
                Utilisation = 0.5,
                Parts = [new("007", 10)],
            },
        ],
        LowerBound = 61.5,
    };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(
        "plan",
        "sku,option,source,reorder_point,order_quantity,fill_rate,on_time_rate,backorders,average_on_hand,unit_cost,annual_cost,lifecycle_cost,",
        "007,conventional,\"'@Acme; Ltd\",-1,4,0.30000000000000004,0,0,0,2.5,123,"
    )]
    [InlineData("options", "sku,option,source,reorder_point,order_quantity,fill_rate,", "007,conventional,")]
    [InlineData("lru_service", "lru,on_time_rate,target,met,method,", "L,0.96,0.95,true,lower_bound,")]
    [InlineData("machine_load", "machine,utilisation,mean_wait_hours,overflow_share,parts,", "M,0.5,,0,1,")]
    public void Each_file_has_its_leading_columns_at_full_precision(string name, string header, string row)
    {
        PlanWriter.Write(Plan, folder.Path);

        var lines = File.ReadAllLines(folder[$"{name}.csv"]);

        Assert.StartsWith(header, lines[0]);
        Assert.StartsWith(row, lines[1]);
    }

    [Fact]
    public void Text_that_looks_like_a_formula_is_guarded_in_csv()
    {
        Assert.Contains(",'=1+1,", Csv.Line(PlanColumns.Parts, Plan.Parts[0]));
        Assert.StartsWith("'-2,,,", Csv.Line(PlanColumns.Parts, Plan.Parts[1]));
    }

    [Fact]
    public void The_summary_has_the_totals_and_what_is_unmet()
    {
        PlanWriter.Write(Plan, folder.Path);

        var summary = JsonElement.Parse(File.ReadAllText(folder["summary.json"]));

        Assert.Equal(
            [123, 61.5, 0.5, 2],
            "annual_cost lower_bound gap parts".Split(' ').Select(name => summary.GetProperty(name).GetDouble())
        );
        Assert.Equal("No source.", summary.GetProperty("unmet_targets")[0].GetProperty("cause").GetString());
    }

    [Fact]
    public void The_workbook_is_formatted_and_its_text_is_text()
    {
        PlanWriter.Write(Plan, folder["plan.xlsx"]);

        using var book = new XLWorkbook(folder["plan.xlsx"]);
        var sheet = book.Worksheet("plan");
        IXLCell Under(string name) => sheet.Row(1).CellsUsed().First(cell => cell.GetText() == name).CellBelow();

        Assert.Equal(
            ["summary", "plan", "options", "lru_service", "machine_load", "data_quality", "actions", "group_service", "site_plan"],
            book.Worksheets.Select(one => one.Name)
        );
        Assert.Equal(("007", "=1+1", false), (Under("sku").GetText(), Under("name").GetText(), Under("name").HasFormula));
        Assert.Equal(("30.00%", "123.00"), (Under("fill_rate").GetFormattedString(), Under("annual_cost").GetFormattedString()));
        Assert.Equal((1, true, true), (sheet.SheetView.SplitRow, sheet.AutoFilter.IsEnabled, sheet.Cell("A1").Style.Font.Bold));
        Assert.Equal(123, book.Worksheet("summary").Cell("B2").GetDouble());
    }

    [Fact]
    public async Task A_table_longer_than_a_sheet_goes_on_in_the_next()
    {
        using var stream = new MemoryStream();
        var report = Report.Of("n", [new("n", number => number)], Enumerable.Range(1, 5));

        await WorkbookWriter.WriteAsync(stream, [report], TestContext.Current.CancellationToken, rowsInSheet: 3);

        using var book = new XLWorkbook(stream);
        Assert.Equal(
            ["n 1 2 3", "n 4 5"],
            book.Worksheets.Select(sheet => string.Join(' ', sheet.CellsUsed().Select(cell => cell.GetString())))
        );
    }

    [Fact]
    public void A_failure_leaves_the_file_that_was_there()
    {
        var path = folder.Write("plan.csv", "earlier");

        var failure = Assert.Throws<BadInputException>(() => OutputFile.Replace(path, _ => throw new IOException("The disk is full.")));

        Assert.EndsWith("plan.csv cannot be written: The disk is full.", failure.Message);
        Assert.Equal([path], Directory.GetFiles(folder.Path));
        Assert.Equal("earlier", File.ReadAllText(path));
    }
}
