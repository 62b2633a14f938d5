using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Web.Analyses;

namespace SparesGrains.Web.Candidates;

/// <param name="AsOf">When the parts were read.</param>
internal sealed record Screening(Outcome<CandidateList> Outcome, DateTimeOffset AsOf);

/// <summary>Screens the live fleet at the shadow prices that its parts hold, so nothing is planned again.</summary>
internal sealed class LiveCandidates(LiveFleet fleet, LiveAnalyses analyses, TimeProvider clock)
{
    /// <summary>A list that took longer outlives events for a while. Otherwise a busy feed would make each of its pages take as long.</summary>
    private static readonly TimeSpan Slow = TimeSpan.FromSeconds(10);

    private const int TimesItsMaking = 10;

    private Kept? last;

    public async Task<Screening> AllAsync(PrintAssumptions assumed, CancellationToken cancellation)
    {
        var (state, start) = (await FleetState.OfAsync(fleet, clock), clock.GetUtcNow());
        if (last is { } known && known.Assumed == assumed && known.HoldsAt(state, start))
        {
            return known.Screening;
        }

        var outcome = await analyses.OfFleetAsync(
            async () => (Catalog: await fleet.Views.PrintersAsync(), Parts: await fleet.Views.AllPartsAsync(PlannedOf, cancellation)),
            (live, options) => CandidateScreening.Of(live.Catalog, assumed, live.Parts, new(options.Threads, cancellation)),
            cancellation
        );
        return (last = new(assumed, state, new(outcome, start), clock.GetUtcNow() - start)).Screening;
    }

    /// <summary>A list of this part alone.</summary>
    public async Task<Outcome<CandidateList>> OfPartAsync(PartView part, PrintAssumptions assumed, CancellationToken cancellation) =>
        CandidateScreening.Of(await fleet.Views.PrintersAsync(), assumed, [PlannedOf(part)], new(1, cancellation)).Result
        ?? (Outcome<CandidateList>)CandidateList.NoCandidate(part.Plan.Sku);

    private static PlannedPart PlannedOf(PartView part) => new(part.Inputs, part.Prices, part.Plan with { Options = [] });

    private sealed record Kept(PrintAssumptions Assumed, FleetState State, Screening Screening, TimeSpan Took)
    {
        public bool HoldsAt(FleetState state, DateTimeOffset now) =>
            (state == State && State.Status.Pending == 0)
            || (Took > Slow && state.LastJob == State.LastJob && now - Screening.AsOf < TimesItsMaking * Took);
    }
}
