using SparesGrains.Testing;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Tests.Fleet;

/// <summary>Ids that URLs, stores or spreadsheets are apt to mix up.</summary>
internal static class OddIds
{
    public static async Task AssertReachableAsync(SparesServer server)
    {
        string[] ids = ["AB/12#3", "AB_12_3", "A%2FB", "A/B", "A%252FB", "007", "7", "Ø 12?", "a+b", "a b", @"a\b", "..", "A/../B", "=1+1"];
        using var tables = new TempFolder();
        Write("parts", "sku,demand_per_year,supplier,price,lead_time_days", (id, number) => $"{id},{number},OEM,10,30");
        Write("lrus", "lru,repairs_per_year", (id, number) => $"{id},{number}");
        Write("repairs", "lru,sku", (id, _) => $"{id},{id}");
        Write("machines", "machine,hours_per_year", (id, number) => $"{id},{number}");
        await server.LoadAsync(tables.Path);

        foreach (var (index, id) in ids.Index())
        {
            Assert.Equal(index + 1, (await server.ReadAsync($"parts/{UrlIds.Write(id)}")).Number("inputs.part.demand_per_year"));
            Assert.Equal(index + 1, (await server.ReadAsync($"lrus/{UrlIds.Write(id)}")).Number("inputs.repairs_per_year"));
            Assert.Equal(index + 1, (await server.ReadAsync($"machines/{UrlIds.Write(id)}")).Number("inputs.hours_per_year"));
        }

        Assert.Equal("AB/12#3", (await server.Http.CallAsync("PUT", "parts/AB%2F12%233/pin")).Expect(OK).Json.Text("sku"));
        Assert.Equal("A%2FB", (await server.ReadAsync("parts/A%252FB")).Text("sku"));

        void Write(string table, string header, Func<string, int, string> row) =>
            tables.Write($"{table}.csv", string.Join('\n', [header, .. ids.Select((id, index) => row(id, index + 1))]));
    }
}
