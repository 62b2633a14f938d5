using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Parts;

/// <summary>A job's part takes the place of the live one. It keeps that one's history, and what that learnt after the job had read it.</summary>
internal static class SolvedPart
{
    /// <param name="was">Null for a new part.</param>
    public static PartNode Apply(PartNode fresh, PartNode? was, SolvedState solved, Turn turn)
    {
        var version = solved.Version;
        var handed = fresh with
        {
            Version = version,
            Trail = was?.Trail ?? fresh.Trail,
            Ledger = (was?.Ledger ?? fresh.Ledger).AfterJob(solved.Cause.Time),
            Lrus = [.. fresh.Lrus.Select(link => link with { Version = version })],
            Machines = [.. fresh.Machines.Select(link => link with { Version = version })],
            Predecessors = [.. fresh.Predecessors.Select(link => link with { Version = version })],
            FirstChoice = was?.FirstChoice ?? fresh.Choice,
            Dismissed = was?.Dismissed,
            History = was?.History ?? [],
            Accepted = was?.Accepted ?? [],
            Suspicions = was?.Suspicions ?? [],
            Held = was?.Held ?? [],
            Marks = was?.Marks ?? [],
            DemandEvents = DemandRecording.Recent(was?.DemandEvents ?? [], turn.Now),
        };
        var next = was is null ? handed : WithNewer(handed, was, solved);
        if (!ReferenceEquals(next, handed))
        {
            next = new PartReplanner(next, turn).Reconsider(handed, fresh.Cause) with { Version = version + 1, History = handed.History };
            PartReports.Send(next, known: handed, [], PartReports.WantsReweighing(handed, next), turn);
        }

        if (was is not null && solved.Origin is { } origin && (was.Part != next.Part || !was.Offers.SequenceEqual(next.Offers)))
        {
            FleetRows Guarded(PartNode node) =>
                new(
                    new()
                    {
                        Parts = [node.Part],
                        Offers = node.Offers,
                        Settings = fresh.Settings,
                    }
                );
            next = Suspicions.Noting(was, next, [.. Guarded(was).EditsTo(Guarded(next))], origin, solved.Cause.Time);
        }

        if (OfferEdits.Outlived(next.Offers, next.Ledger, fresh.Today) is [_, ..] outlived)
        {
            next = next with { Offers = [.. next.Offers.Except(outlived)], Ledger = next.Ledger.Forgetting(outlived) };
        }

        return PlanHistory.Record(next, was, new(() => PartModel.Of(next.Inputs)), via: null, turn.Now);
    }

    /// <summary>The very same object where nothing is newer.</summary>
    private static PartNode WithNewer(PartNode handed, PartNode was, SolvedState solved)
    {
        var part = handed.Ledger.KeepNewer(Tables.Parts, [handed.Part], [was.Part], solved)[0];
        var offers = handed.Ledger.KeepNewer(Tables.Offers, handed.Offers, was.Offers, solved);
        offers = offers.All(offer => handed.CanConvert(offer.Currency)) ? offers : handed.Offers;
        var builds = handed.Ledger.KeepNewer(Tables.Builds, handed.Builds, was.Builds, solved);
        var points = handed.Ledger.KeepNewer(Tables.StockPoints, handed.AtSites.Points, was.AtSites.Points, solved);
        var lrus = was.Lrus.Where(link => link.Version > handed.Version).ToList();
        var machines = was
            .Machines.Where(link =>
                link.Version > handed.Version
                || (builds.Any(build => link.IsOf(build.Machine)) && !handed.Machines.Any(known => known.IsOf(link.Machine.Id)))
            )
            .ToList();
        var demands = was.DemandEvents.Where(one => one.Revision > solved.Seen).ToList();
        var predecessors = was.Predecessors.Where(link => link.Version > handed.Version).ToList();
        var hasSameRows =
            ReferenceEquals(part, handed.Part) && offers == handed.Offers && builds == handed.Builds && points == handed.AtSites.Points;
        if (hasSameRows && lrus.Count + machines.Count + demands.Count + predecessors.Count == 0)
        {
            return handed;
        }

        var linked = handed.Linked(lrus, machines) with { AtSites = was.AtSites.Handing(handed.AtSites, points) };
        return Predecessors.With(DemandRecording.Adding(linked, demands), predecessors) with
        {
            Part = part,
            Group = Ids.Same(part.ServiceGroup, handed.Part.ServiceGroup) ? handed.Group : was.Group,
            Offers = offers,
            Builds = builds,
        };
    }
}
