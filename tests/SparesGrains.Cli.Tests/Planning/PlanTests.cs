using System.IO.Compression;
using System.Text.Json.Nodes;
using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests.Planning;

public class PlanTests
{
    private const string Offers = "sku,supplier,price,lead_time_days";

    public static TheoryData<string> Examples => ["emux", "fennek", "flight-school", "guide-cards", "radar-cover", "walkthrough"];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_is_planned_and_the_screen_agrees_with_the_files(string name)
    {
        using var folder = new TempFolder();

        var table = await Spares.RunAsync("plan", Repository.Example(name), "--out", folder.Path);
        var csv = await Spares.RunAsync("plan", Repository.Example(name), "--format", "csv");
        var json = await PlanAsync(Repository.Example(name));

        Assert.Equal((0, 0), (table.ExitCode, csv.ExitCode));
        Assert.Equal(File.ReadAllText(folder["plan.csv"]), csv.Output);
        Assert.All(JsonNode.Parse(File.ReadAllText(folder["summary.json"]))!.AsObject(), field =>
            Assert.True(JsonNode.DeepEquals(field.Value, json[field.Key]), field.Key)
        );
        Assert.Contains(Figures.Money((double)json["annual_cost"]!), table.Output);
        Assert.Contains("\nEvery target is met.\n", table.Output);
    }

    /// <summary>The sources are Pijnappels', appendix K. The policies are those of a joint search, computed independently.</summary>
    [Fact]
    public async Task Fennek_prints_one_part_outsources_one_and_buys_six()
    {
        var result = await Spares.RunAsync("plan", Repository.Example("fennek"), "--format", "csv");

        string[] starts =
        [
            "sku,option,source,reorder_point,order_quantity,fill_rate,on_time_rate,backorders,average_on_hand,unit_cost,annual_cost,lifecycle_cost,",
            "F1,am_in_house,Fuse1,",
            "F2,am_outsourced,Print bureau,1,1,",
            "F3,conventional,OEM,2,18,",
            "F4,conventional,OEM,5,16,",
            "F5,conventional,OEM,9,40,",
            "F6,conventional,OEM,6,50,",
            "F7,conventional,OEM,3,18,",
            "F8,conventional,OEM,11,22,",
        ];
        Assert.Equal(starts, result.Output.TrimEnd().Split('\n').Select((line, index) => line[..starts[index].Length]));
        Assert.Contains("defaults used: horizon_years 10", result.Error);
    }

    [Fact]
    public async Task The_raf_workbook_is_planned_as_it_is()
    {
        Assert.SkipWhen(Repository.RafWorkbook is null, Repository.NoRafWorkbook);

        var plan = await PlanAsync(Repository.RafWorkbook!);

        Assert.Equal(5000, plan["plan"]!.AsArray().Count(row => (double)row!["fill_rate"]! >= 0.95));
        Assert.Equal(627 + 1, plan["data_quality"]!.AsArray().Count(row => (string?)row!["table"] == "offers"));
    }

    [Fact]
    public async Task A_target_that_cannot_be_met_gives_exit_code_3_and_the_rest_is_planned()
    {
        using var folder = Catalog("sku,demand_per_year\nA,4\nB,4\n", $"{Offers}\nA,Acme,10,30\n");

        var result = await Spares.RunAsync("plan", folder.Path, "--out", folder["out"]);

        Assert.Equal(3, result.ExitCode);
        Assert.Contains("1 target cannot be met; the rest is planned\n  part B:", result.Output);
        Assert.StartsWith("A,conventional,Acme,", File.ReadAllLines(folder["out/plan.csv"])[1]);
        Assert.Contains("unmet: part B:", (await Spares.RunAsync("plan", folder.Path, "--format", "csv")).Error);
    }

    [Fact]
    public async Task All_errors_come_together_with_exit_code_2_and_nothing_is_written()
    {
        using var folder = Catalog("sku,demand_per_year\nA,many\n", $"{Offers}\nA,Acme,-3,30\n");

        var result = await Spares.RunAsync("plan", folder.Path, "--out", folder["out"]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains("parts.csv, row 2, column demand_per_year: 'many'", result.Error);
        Assert.Contains("offers.csv, row 2, column price: '-3'", result.Error);
        Assert.False(Path.Exists(folder["out"]));
    }

    [Theory]
    [InlineData("2026-03-31", 10)]
    [InlineData("2026-04-01", 12)]
    [InlineData("2026-07-01", 15)]
    public async Task A_quote_counts_from_its_first_day_to_its_last(string today, double price)
    {
        using var folder = Catalog(
            "sku,demand_per_year\nA,4\n",
            $"{Offers},valid_from,valid_to\nA,Acme,12,30,2026-04-01,2026-06-30\nA,Acme,10,30,,2026-05-31\nA,Other,15,30,,\n"
        );

        Assert.Equal(price, (double)(await PlanAsync(folder.Path, "--today", today))["plan"]![0]!["unit_cost"]!);
    }

    /// <summary>A batch of 100 saves 100 a year on the price and holds about 90 a year more. A batch of 1,000 saves 150 and holds 850.</summary>
    [Fact]
    public async Task A_price_break_in_a_foreign_currency_and_per_pack_is_chosen_with_the_batch()
    {
        using var folder = Catalog(
            "sku,demand_per_year\nA,100\n",
            "sku,supplier,Price per 100 (USD),lead_time_days,break_quantity\nA,Acme,1700,,1000\nA,Acme,2000,1,\nA,Acme,1800,,100\n"
        );
        folder.Write("exchange_rates.csv", "currency,rate\nUSD,0.5\n");

        var row = (await PlanAsync(folder.Path, "--set", "currency=EUR"))["plan"]![0]!;

        Assert.Equal((100, 9), ((int)row["order_quantity"]!, (double)row["unit_cost"]!));
    }

    [Fact]
    public async Task A_name_stays_text_in_the_workbook_the_csv_and_the_terminal()
    {
        using var folder = Catalog("sku,demand_per_year\n=1+1,4\n", $"{Offers}\n=1+1,[red]A\u001b[2Jcme,10,30\n");

        var result = await Spares.RunAsync("plan", folder.Path, "--out", folder["out/plan.xlsx"]);

        Assert.Contains("[red]A [2Jcme", result.Output);
        Assert.Contains("\n'=1+1,", (await Spares.RunAsync("plan", folder.Path, "--format", "csv")).Output);
        using var workbook = ZipFile.OpenRead(folder["out/plan.xlsx"]);
        var sheet = new StreamReader(workbook.GetEntry("xl/worksheets/sheet2.xml")!.Open()).ReadToEnd();
        Assert.Contains("<t>=1+1</t>", sheet);
        Assert.DoesNotContain("<f>", sheet);
    }

    [Theory]
    [InlineData("plan.csv", ".", "could overwrite the catalog")]
    [InlineData("book.xlsx", "book.xlsx", "could overwrite the catalog")]
    [InlineData("parts.csv", "result.csv", "For one table use --format csv")]
    public async Task An_output_that_cannot_be_meant_is_refused(string input, string output, string message)
    {
        const string Text = "sku,demand_per_year,price,lead_time_days\nA,1,1,1\n";
        using var folder = new TempFolder();

        var result = await Spares.RunAsync("plan", folder.Write(input, Text), "--out", folder[output]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
        Assert.Equal(Text, File.ReadAllText(folder[input]));
    }

    [Fact]
    public async Task A_long_table_shows_the_dearest_parts_and_says_so()
    {
        var output = (await Spares.RunAsync("plan", Repository.Example("fennek"), "--top", "1")).Output;

        Assert.StartsWith("Parts: the 1 of 8 that cost most", output);
        Assert.Equal(["F8"], Enumerable.Range(1, 8).Select(number => $"F{number}").Where(sku => output.Contains($" {sku} ")));
    }

    [Fact]
    public async Task A_catalog_without_any_demand_says_how_to_name_it()
    {
        using var folder = Catalog("sku,Verbruik\nA,4\n", $"{Offers}\nA,Acme,10,30\n");

        Assert.Contains("no part has any demand", (await Spares.RunAsync("plan", folder.Path)).Error);
        Assert.DoesNotContain(
            "no part has any demand",
            (await Spares.RunAsync("plan", folder.Path, "--map", "Verbruik=demand_per_year")).Error
        );
    }

    [Fact]
    public async Task What_check_writes_plans_the_same_as_what_it_read()
    {
        using var folder = new TempFolder();

        Assert.Equal(0, (await Spares.RunAsync("check", Repository.Example("walkthrough"), "--out", folder["clean.xlsx"])).ExitCode);

        Assert.True(
            JsonNode.DeepEquals(
                (await PlanAsync(Repository.Example("walkthrough")))["plan"],
                (await PlanAsync(folder["clean.xlsx"]))["plan"]
            )
        );
    }

    [Fact]
    public async Task A_template_never_replaces_a_file()
    {
        using var folder = new TempFolder();

        Assert.Equal(0, (await Spares.RunAsync("template", folder["new.xlsx"])).ExitCode);
        Assert.Contains("has no parts", (await Spares.RunAsync("check", folder["new.xlsx"])).Error);
        Assert.Contains("exists already", (await Spares.RunAsync("template", folder["new.xlsx"])).Error);
    }

    private static TempFolder Catalog(string parts, string offers)
    {
        var folder = new TempFolder();
        folder.Write("parts.csv", parts);
        folder.Write("offers.csv", offers);
        return folder;
    }

    private static async Task<JsonNode> PlanAsync(params string[] arguments)
    {
        var result = await Spares.RunAsync(["plan", .. arguments, "--format", "json"]);
        Assert.True(result.ExitCode == 0, result.Error);
        return JsonNode.Parse(result.Output)!;
    }
}
