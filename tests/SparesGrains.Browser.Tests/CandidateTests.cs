using ClosedXML.Excel;

namespace SparesGrains.Browser.Tests;

public sealed class CandidateTests(DemoServer demo) : IClassFixture<DemoServer>
{
    [Fact]
    public async Task A_request_for_the_ticked_parts_comes_back_as_print_offers()
    {
        using var folder = new TempFolder();
        await using var tab = await demo.OpenAsync("/candidates");
        await Expect(tab["#caveats"]).ToContainTextAsync("No development cost is counted");
        await tab["[name=print_development_cost]"].FillAsync("500");
        await tab.Button("Try it").ClickAsync();
        await Expect(tab["#caveats"]).Not.ToContainTextAsync("No development cost is counted");
        await Expect(tab["#candidate-SYN-403"]).ToContainTextAsync("too large");

        await tab["#candidate-SYN-402 input"].UncheckAsync();
        await tab["#candidate-SYN-150 input"].UncheckAsync();
        await tab["[name=supplier]"].FillAsync("Layers");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Request quotes").ClickAsync());
        await download.SaveAsAsync(folder["quotes.xlsx"]);
        using (var book = new XLWorkbook(folder["quotes.xlsx"]))
        {
            var row = Assert.Single(book.Worksheet(1).RowsUsed().Skip(1));
            Assert.Equal(("SYN-401", "Layers"), (row.Cell("A").GetText(), row.Cell("J").GetText()));
            (row.Cell("L").Value, row.Cell("M").Value, row.Cell("N").Value) = (2450, 14, 500);
            book.Save();
        }

        await tab.GoToAsync("/data");
        await tab["[value=price-list]"].CheckAsync();
        await tab["[type=file]"].SetInputFilesAsync(folder["quotes.xlsx"]);
        await tab.Button("Apply").ClickAsync();
        await Expect(tab["#check"]).ToBeHiddenAsync();
        await demo.Server.SettleAsync();

        Assert.Equal("Layers", (await demo.Server.ReadAsync("/parts/SYN-401")).GetProperty("plan").GetProperty("source").GetString());
    }
}
