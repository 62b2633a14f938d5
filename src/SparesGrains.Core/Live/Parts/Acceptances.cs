using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Parts;

/// <summary>A part's record of accepted plans.</summary>
internal static class Acceptances
{
    /// <param name="edited">With the event's cells, and still with its old plan.</param>
    public static PartNode Record(PartNode edited, PartNode before, ChangeEvent accepted)
    {
        var (stated, plan) = (StatedPolicy.AllOf(edited.Inputs), before.Plan);
        var choice = stated is [var only]
            ? only.AsChoice()
            : Choice.Of([.. stated.Where(one => one.AsChoice() is not null).Select(one => one.AsChoice()! with { Site = one.Site })]);
        if (choice is null)
        {
            return edited;
        }

        // The plan may have moved on while the event was under way.
        var isPlan = choice == before.Choice;
        if ((isPlan ? plan.Plan : Sourcing.PartModel.Of(before.Inputs).Evaluate(choice, before.Prices)) is not { } to)
        {
            return edited;
        }

        var from = before.Recommendation?.From ?? PlanBrief.Of(plan.Current);
        var acceptance = new Acceptance(
            plan.Sku,
            accepted.Received,
            accepted.Sender,
            StatedPolicy.AllOf(before.Inputs),
            from,
            PlanBrief.Of(to)!,
            from?.AnnualCost - to.AnnualCost,
            (
                isPlan
                    ? plan.Changeover
                    : Sourcing.PartModel.Of(before.Inputs).Describe(choice, before.Prices, withOptions: false).Changeover
            )?.Investment
                ?? 0
        );
        return edited with { Accepted = edited.Accepted.After(acceptance) };
    }

    /// <summary>In force are the one that gave today's practice, the one that gave what that replaced, and so on.</summary>
    public static IReadOnlyList<Acceptance> Marked(PartNode part)
    {
        var (marked, practice) = (new List<Acceptance>(part.Accepted.Count), part.Plan.Current?.Choice);
        foreach (var one in part.Accepted)
        {
            marked.Add(one with { InForce = one.To.Choice == practice });
            practice = marked[^1].InForce ? one.From?.Choice : practice;
        }

        return marked;
    }
}
