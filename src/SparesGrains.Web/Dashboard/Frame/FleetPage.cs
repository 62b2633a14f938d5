using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using SparesGrains.Contracts;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Web.Dashboard.Wording;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Frame;

/// <summary>A page that shows the live fleet.</summary>
internal abstract class FleetPage : PageModel
{
    public Address Address => new(Request);

    public Settings Settings { get; private set; } = new();

    protected LiveFleet Fleet => HttpContext.RequestServices.GetRequiredService<LiveFleet>();

    protected Money Money => HttpContext.RequestServices.GetRequiredService<Money>();

    /// <summary>The part, LRU or machine that the path names.</summary>
    public string Id => (string)Request.RouteValues["id"]!;

    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        Response.Headers.CacheControl = "no-store";
        Settings = (await Fleet.Views.CommonAsync()).Settings;
        Money.Currency = Settings.Currency;
        await next();
    }

    /// <summary>The rows, each with the parts that its recommendation is safe only with.</summary>
    protected async Task<IReadOnlyList<PartRow>> WithPartnersAsync(IReadOnlyList<PartRow> rows)
    {
        var advice = await Fleet.Decisions.WithPartnersAsync([.. rows.Select(row => row.Recommendation)], HttpContext.RequestAborted);
        return [.. rows.Zip(advice, (row, one) => row with { Recommendation = one })];
    }

    /// <summary>Why a value in the address cannot be used.</summary>
    public string? Refusal { get; private set; }

    /// <summary>The address's values of these parameters.</summary>
    public IEnumerable<(string Name, string? Value)> Given(params IEnumerable<Parameter> parameters) =>
        parameters.Select(one => (one.Name, Value: Address.Text(one.Name))).Where(pair => pair.Value is not null);

    public string QueryOf(params IEnumerable<Parameter> parameters) =>
        QueryString.Create(Given(parameters).Select(pair => KeyValuePair.Create(pair.Name, pair.Value))).ToString();

    /// <summary>Reads the address as the API would read it, or else notes the <see cref="Refusal"/>.</summary>
    protected T Read<T>(Func<HttpRequest, T> read, T otherwise)
    {
        try
        {
            return read(Request);
        }
        catch (ProblemException refusal)
        {
            Refusal = refusal.Message;
            return otherwise;
        }
    }

    /// <summary>Gives what was looked up, and answers 404 when there is none.</summary>
    protected T? Found<T>(T? subject)
        where T : class
    {
        Response.StatusCode = subject is null ? StatusCodes.Status404NotFound : StatusCodes.Status200OK;
        return subject;
    }
}
