namespace SparesGrains.Web.Tests.Access;

/// <summary>The foreign names here stand only in headers. Every request goes to the test's own server.</summary>
[Collection<OpenServer>]
public sealed class OpenAccessTests(OpenServer open)
{
    private HttpClient Http => open.Server.Http;

    [Theory]
    [InlineData("Origin", "https://other.invalid")]
    [InlineData("Origin", "null")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task A_page_of_another_site_may_link_here_but_not_write(string header, string value)
    {
        var reading = await Http.CallAsync("GET", "fleet", null, (header, value));

        Assert.False(reading.Expect(OK).Response.Headers.Contains("Access-Control-Allow-Origin"));
        (await Http.CallAsync("POST", "reoptimisations", null, (header, value))).Refused(Forbidden, "Origin");
        (await Http.CallAsync("POST", "price-lists", Body("sku,price\nF1,1", "text/plain"), (header, value))).Refused(Forbidden, "Origin");
    }

    [Fact]
    public async Task Its_own_pages_may_write() =>
        (await Http.CallAsync("DELETE", "events/unmatched", null, ("Origin", open.Server.Url.GetLeftPart(UriPartial.Authority)))).Expect(
            OK
        );

    [Theory]
    [InlineData("other.invalid", Forbidden)]
    [InlineData("localhost.other.invalid", Forbidden)]
    [InlineData("127.0.0.1.other.invalid:5080", Forbidden)]
    [InlineData("localhost:5080", OK)]
    [InlineData("[::1]:5080", OK)]
    public async Task It_answers_only_to_names_of_this_machine(string host, System.Net.HttpStatusCode status) =>
        (await Http.CallAsync("GET", "fleet", null, ("Host", host))).Expect(status);
}
