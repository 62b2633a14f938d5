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

    /// <summary>Why the address's values cannot be used.</summary>
    public string? Refusal { get; private set; }

    public PrintAssumptions Assumed { get; private set; } = null!;

    public Feasibility? Only { get; private set; }

    /// <summary>The assumptions that the address replaces, to carry into forms and downloads.</summary>
    public IEnumerable<(string Name, string? Value)> Trials => Kept(CandidateQuery.Assumptions);

    public IEnumerable<(string Name, string? Value)> Filters => Kept([Paging.Search, CandidateQuery.Feasible]);

    public string Query => QueryString.Create(Filters.Concat(Trials).Select(pair => KeyValuePair.Create(pair.Name, pair.Value))).ToString();

    public async Task OnGetAsync()
    {
        (Parts, Assumed) = ((await Fleet.Views.OverviewAsync()).Parts, PrintAssumptions.Of(Settings));
        try
        {
            (Assumed, Only, _) = (
                CandidateQuery.AssumptionsOf(Request, Settings),
                CandidateQuery.Feasible.Of(Request),
                Paging.Search.Of(Request)
            );
        }
        catch (ProblemException refusal)
        {
            Refusal = refusal.Message;
        }
    }

    public Task<Screening> ScreenAsync() => live.AllAsync(Assumed, HttpContext.RequestAborted);

    public Listing<PrintCandidate> PageOf(CandidateList list) => Pager.Of(Address, CandidateQuery.Matching(Request, list));

    /// <summary>Null where the path's part is no candidate.</summary>
    public async Task<CandidateList?> OfPartAsync() =>
        Found(await Fleet.Views.PartAsync(Id)) is { } part
            ? (await live.OfPartAsync(part, Assumed, HttpContext.RequestAborted)).Result
            : null;

    private IEnumerable<(string, string?)> Kept(IEnumerable<Parameter> parameters) =>
        parameters.Select(one => (one.Name, Value: Address.Text(one.Name))).Where(pair => pair.Value is not null);
}
