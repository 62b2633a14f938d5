using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using SparesGrains.Contracts;

namespace SparesGrains.Web.Tests.Access;

/// <summary>Every route against every role. A route that is missing from the table fails the first test.</summary>
[Collection<GuardedServer>]
public sealed partial class RoleTests(GuardedServer guarded)
{
    private const string Everyone = "nobody viewer planner supplier";
    private const string AnyRole = "viewer planner supplier";
    private const string Readers = "viewer planner";
    private const string Senders = "planner supplier";
    private const string Planners = "planner";

    /// <summary>Who may call each route, and what they get for a request without a body about things that do not exist.</summary>
    private static readonly Dictionary<string, (string Roles, HttpStatusCode Status)> Table = new()
    {
        ["GET /healthz"] = (Everyone, OK),
        ["GET /readyz"] = (Everyone, OK),
        ["GET /sign-in"] = (Everyone, OK),
        ["GET /assets/{name}"] = (Everyone, NotFound),
        ["POST /session/"] = (Everyone, Redirect),
        ["GET /session/oidc"] = (Everyone, Redirect),
        ["POST /session/end"] = (Everyone, Redirect),
        ["GET /api/v1/openapi.json"] = (AnyRole, OK),
        ["GET /api/v1/status"] = (AnyRole, OK),
        ["POST /api/v1/events"] = (Senders, UnsupportedMediaType),
        ["POST /api/v1/price-lists"] = (Senders, BadRequest),
        ["GET /api/v1/events"] = (Readers, OK),
        ["GET /api/v1/events/sent"] = (Senders, OK),
        ["GET /api/v1/events/unmatched"] = (Readers, OK),
        ["DELETE /api/v1/events/unmatched"] = (Planners, OK),
        ["GET /api/v1/changes"] = (Readers, OK),
        ["GET /api/v1/fleet"] = (Readers, OK),
        ["GET /api/v1/parts"] = (Readers, OK),
        ["GET /api/v1/parts/{sku}"] = (Readers, NotFound),
        ["GET /api/v1/lrus"] = (Readers, OK),
        ["GET /api/v1/lrus/{lru}"] = (Readers, NotFound),
        ["GET /api/v1/machines"] = (Readers, OK),
        ["GET /api/v1/machines/{machine}"] = (Readers, NotFound),
        ["GET /api/v1/recommendations"] = (Readers, OK),
        ["POST /api/v1/recommendations/{sku}/accept"] = (Planners, NotFound),
        ["POST /api/v1/recommendations/{sku}/dismiss"] = (Planners, NotFound),
        ["GET /api/v1/accepted"] = (Readers, OK),
        ["GET /api/v1/actions"] = (Readers, OK),
        ["GET /api/v1/actions.csv"] = (Readers, OK),
        ["GET /api/v1/erp.csv"] = (Readers, OK),
        ["GET /api/v1/erp-exports"] = (Readers, OK),
        ["POST /api/v1/erp-exports"] = (Planners, OK),
        ["PUT /api/v1/parts/{sku}/pin"] = (Planners, NotFound),
        ["DELETE /api/v1/parts/{sku}/pin"] = (Planners, NotFound),
        ["POST /api/v1/parts/{sku}/what-if"] = (Readers, UnsupportedMediaType),
        ["GET /api/v1/parts/{sku}/break-evens"] = (Readers, NotFound),
        ["GET /api/v1/parts/{sku}/am-progress"] = (Readers, NotFound),
        ["GET /api/v1/parts/{sku}/transition"] = (Readers, NotFound),
        ["GET /api/v1/parts/{sku}/uncertainty"] = (Readers, NotFound),
        ["GET /api/v1/parts/{sku}/last-time-buy"] = (Readers, NotFound),
        ["GET /api/v1/parts/{sku}/target-price"] = (Readers, NotFound),
        ["GET /api/v1/machines/{machine}/case"] = (Readers, NotFound),
        ["GET /api/v1/candidates"] = (Readers, UnprocessableEntity),
        ["GET /api/v1/candidates.csv"] = (Readers, UnprocessableEntity),
        ["GET /api/v1/quote-request.csv"] = (Readers, UnprocessableEntity),
        ["GET /api/v1/quote-request.xlsx"] = (Readers, UnprocessableEntity),
        ["GET /api/v1/fleet/am-progress"] = (Readers, OK),
        ["GET /api/v1/groups"] = (Readers, OK),
        ["PUT /api/v1/groups/{group}/target"] = (Planners, BadRequest),
        ["GET /api/v1/frontier"] = (Readers, OK),
        ["GET /api/v1/lead-times.csv"] = (Readers, OK),
        ["GET /api/v1/budget"] = (Readers, BadRequest),
        ["GET /api/v1/work"] = (Readers, OK),
        ["POST /api/v1/work/accept"] = (Planners, BadRequest),
        ["POST /api/v1/work/dismiss"] = (Planners, BadRequest),
        ["POST /api/v1/work/put-off"] = (Planners, BadRequest),
        ["POST /api/v1/work/reopen"] = (Planners, BadRequest),
        ["PATCH /api/v1/parts/{sku}"] = (Planners, UnsupportedMediaType),
        ["GET /api/v1/settings"] = (Readers, OK),
        ["PATCH /api/v1/settings"] = (Planners, UnsupportedMediaType),
        ["PUT /api/v1/groups/{group}"] = (Planners, UnsupportedMediaType),
        ["DELETE /api/v1/groups/{group}"] = (Planners, NotFound),
        ["GET /api/v1/sites"] = (Readers, OK),
        ["PUT /api/v1/sites/{site}"] = (Planners, UnsupportedMediaType),
        ["GET /api/v1/site_plan.csv"] = (Readers, OK),
        ["GET /api/v1/log"] = (Readers, OK),
        ["GET /api/v1/log.csv"] = (Readers, OK),
        ["GET /api/v1/log/changes"] = (Readers, OK),
        ["POST /api/v1/log/changes/{id}/undo"] = (Planners, NotFound),
        ["GET /api/v1/report"] = (Readers, OK),
        ["PUT /api/v1/catalog"] = (Planners, BadRequest),
        ["GET /api/v1/catalog"] = (Readers, OK),
        ["GET /api/v1/export"] = (Readers, OK),
        ["GET /api/v1/plan.csv"] = (Readers, OK),
        ["GET /api/v1/plan.xlsx"] = (Readers, OK),
        ["GET /api/v1/templates/{name}"] = (AnyRole, NotFound),
        ["POST /api/v1/reoptimisations"] = (Planners, Accepted),
        ["GET /api/v1/reoptimisations"] = (Readers, OK),
        ["GET /api/v1/reoptimisations/{id}"] = (Readers, NotFound),
        ["DELETE /api/v1/reoptimisations/{id}"] = (Planners, NotFound),
        ["GET /api/v1/imports"] = (Readers, OK),
        ["GET /api/v1/imports/{id}"] = (Readers, NotFound),
        ["DELETE /api/v1/imports/{id}"] = (Planners, NotFound),
    };

    public static TheoryData<string> Routes => [.. Table.Keys];

    [Fact]
    public async Task The_table_holds_every_route_but_the_pages()
    {
        var mapped = await MappedAsync();

        Assert.Equal("", string.Join(", ", mapped.Where(route => !route.IsPage).Select(route => route.Name).Except(Table.Keys)));
        Assert.Equal("", string.Join(", ", Table.Keys.Except(mapped.Select(route => route.Name))));
    }

    [Theory]
    [MemberData(nameof(Routes))]
    public async Task A_route_admits_its_roles_and_no_others_by_key_and_by_token(string route)
    {
        var (admitted, status) = Table[route];
        foreach (var (role, secret) in Callers())
        {
            var expected =
                admitted.Contains(role) ? status
                : role == "nobody" ? Unauthorized
                : Forbidden;
            Assert.Equal((role, expected), (role, (await CallAsync(route, secret)).Status));
        }
    }

    [Fact]
    public async Task Pages_admit_readers_or_for_uploads_planners_and_send_the_others_to_sign_in()
    {
        var pages = (await MappedAsync()).Where(route => route.IsPage).Select(route => route.Name).Except(Table.Keys).ToList();

        Assert.Contains("GET /parts/{id}", pages);
        foreach (var (page, (role, secret)) in pages.SelectMany(page => Callers().Select(caller => (page, caller))))
        {
            var (status, location) = await CallAsync(page, secret);
            var isTurnedAway = status == Redirect && location!.StartsWith("/sign-in?", StringComparison.Ordinal);
            var admitted = page.Contains("/sections/data/", StringComparison.Ordinal) ? Planners : Readers;
            Assert.Equal((page, role, !admitted.Contains(role), false), (page, role, isTurnedAway, status >= InternalServerError));
        }
    }

    private static async Task<List<(string Name, bool IsPage)>> MappedAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore();
        builder.Services.AddLiveFleet().AddHealthChecks();
        builder.AddWeb(new());
        await using var app = builder.Build();
        app.MapWeb();
        return
        [
            .. ((IEndpointRouteBuilder)app)
                .DataSources.SelectMany(source => source.Endpoints)
                .Cast<RouteEndpoint>()
                .SelectMany(route =>
                    (route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]).Select(method =>
                        (
                            $"{method} /{route.RoutePattern.RawText!.TrimStart('/')}",
                            route.Metadata.GetMetadata<PageActionDescriptor>() is not null
                        )
                    )
                ),
        ];
    }

    /// <summary>A parameter that allows only some words takes the first of them.</summary>
    [GeneratedRegex(@"\{\w+(?::regex\(\^\(?([\w-]+)[^}]*)?\}")]
    private static partial Regex Parameter();

    private (string Role, string? Secret)[] Callers() =>
        [
            ("nobody", null),
            ("nobody", "not-a-key"),
            .. AnyRole.Split(' ').SelectMany(role => new[] { (role, role), (role, guarded.Provider.Token([role], "OEM")) }),
        ];

    private async Task<(HttpStatusCode Status, string? Location)> CallAsync(string route, string? secret)
    {
        var path = Parameter()
            .Replace(route.Split(' ')[1], parameter => parameter.Groups[1] is { Success: true } word ? word.Value : "none");
        using var http = guarded.Server.ClientWith(secret);
        using var request = new HttpRequestMessage(new(route.Split(' ')[0]), path);
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, TestContext.Current.CancellationToken);
        return (response.StatusCode, response.Headers.Location?.OriginalString);
    }
}
