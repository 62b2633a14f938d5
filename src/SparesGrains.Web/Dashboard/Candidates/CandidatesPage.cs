using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Web.Candidates;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Dashboard.Lists;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Candidates;

/// <summary>The model of the page of print candidates, and of the sections that work them out.</summary>
internal sealed class CandidatesPage(LiveCandidates live) : FleetPage
{
    public int Parts { get; private set; }

    public PrintAssumptions Assumed { get; private set; } = null!;

    public Feasibility? Only { get; private set; }

    /// <summary>The assumptions that the address replaces, to carry into forms and downloads.</summary>
    public IEnumerable<(string Name, string? Value)> Trials => Given(CandidateQuery.Assumptions);

    public IEnumerable<(string Name, string? Value)> Filters => Given([Paging.Search, CandidateQuery.Feasible]);

    public string Query => QueryOf(CandidateQuery.All);

    public async Task OnGetAsync()
    {
        Parts = (await Fleet.Views.OverviewAsync()).Parts;
        Assumed = Read(request => CandidateQuery.AssumptionsOf(request, Settings), PrintAssumptions.Of(Settings));
        Only = Read(CandidateQuery.Feasible.Of, null);
        Read(Paging.Search.Of, null);
    }

    public Task<Screening> ScreenAsync() => live.AllAsync(Assumed, HttpContext.RequestAborted);

    public Listing<PrintCandidate> PageOf(CandidateList list) => Pager.Of(Address, CandidateQuery.Matching(Request, list));

    /// <summary>Null where the path's part is no candidate.</summary>
    public async Task<CandidateList?> OfPartAsync() =>
        Found(await Fleet.Views.PartAsync(Id)) is { } part
            ? (await live.OfPartAsync(part, Assumed, HttpContext.RequestAborted)).Result
            : null;
}
