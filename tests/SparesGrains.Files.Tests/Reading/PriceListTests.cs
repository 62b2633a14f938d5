using System.Text;

namespace SparesGrains.Files.Tests.Reading;

public class PriceListTests
{
    [Fact]
    public async Task A_row_holds_only_what_the_list_states()
    {
        var reading = await ReadAsync(
            "Price list 2026\n\nItem;Net price (USD);Valid from;MOQ\nA;1.250,00;01.04.2026;\nB;;;10\nC;;;\n",
            "Acme"
        );

        Assert.Equal(
            ["4: currency=USD price=1250 sku=A supplier=Acme valid_from=04/01/2026", "5: moq=10 sku=B supplier=Acme"],
            reading.Rows.Select(row => $"{row.Row}: {string.Join(' ', row.Cells.Select(cell => $"{cell.Key}={cell.Value}").Order())}")
        );
        Assert.Contains("row 6: states no terms", Assert.Single(reading.Report.Notices).ToString());
    }

    [Fact]
    public async Task The_terms_above_a_list_go_with_its_prices_only()
    {
        var rows = (await ReadAsync("Prices in USD\nsku,price,moq\nA,5,\nB,,10\n", "Acme")).Rows;

        Assert.Equal(["USD", null], rows.Select(row => row.Cells.GetValueOrDefault("currency")));
    }

    [Fact]
    public async Task A_list_without_rows_says_so() =>
        Assert.Contains("changes nothing", Assert.Single((await ReadAsync("sku,price\n", "Acme")).Report.Notices).Message);

    [Theory]
    [InlineData("sku,price\nA,5\n", null, ", or give --supplier NAME")]
    [InlineData("sku,colour\nA,red\n", "Acme", "has no column with a price")]
    [InlineData("sku,price\nA,5\nA,6\n", "Acme", "row 3, column price: '6' conflicts with row 2")]
    [InlineData("sku,price\nA,5\nB,on request\n", "Acme", "row 3, column price: 'on request' must be a number")]
    [InlineData("sku,price,valid_from,valid_to\nA,5,2026-02-01,2026-01-01\n", "Acme", "must not be before valid_from")]
    public async Task A_list_with_an_error_gives_no_rows(string text, string? supplier, string message)
    {
        var reading = await ReadAsync(text, supplier);

        Assert.Contains(message, Assert.Single(reading.Report.Errors).ToString());
        Assert.Empty(reading.Rows);
    }

    private static Task<PriceListReading> ReadAsync(string text, string? supplier) =>
        PriceListReader.ReadAsync(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            "list.csv",
            supplier,
            cancellation: TestContext.Current.CancellationToken
        );
}
