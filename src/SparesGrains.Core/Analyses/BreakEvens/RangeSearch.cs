using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Analyses.BreakEvens;

/// <summary>Turns one dial until a decision falls.</summary>
/// <param name="prices">Those on which the part alone takes the plan's decision today. With neighbours they need only give a guess.</param>
/// <param name="options">Each at today's policy, the chosen one first.</param>
internal sealed class RangeSearch(
    PartCase part,
    ShadowPrices prices,
    IReadOnlyList<OptionPlan> options,
    Dial dial,
    CancellationToken cancellation
)
{
    /// <summary>An end this near 0, as a share of today's value, is only the tie of options that cost nothing.</summary>
    private const double NearZero = 1e-6;

    /// <summary>The share by which an end is passed on either side to confirm it.</summary>
    private const double Margin = 1e-5;

    private readonly Choice decision = options[0].Choice;
    private readonly Dictionary<double, Winning> alone = [];
    private readonly Dictionary<double, Winning> together = [];

    public BreakEven Run() =>
        new(
            dial.Input,
            dial.Label,
            dial.Source,
            dial.Current,
            dial.Most,
            new(End(WithPoliciesHeld, decision.SameSource, up: false), End(WithPoliciesHeld, decision.SameSource, up: true)),
            Reoptimised(decision.SameSource),
            Reoptimised(choice => choice?.Option.IsAm() == decision.Option.IsAm())
        );

    private static Winning Remembered(Dictionary<double, Winning> known, double value, Func<Winning> decide) =>
        known.TryGetValue(value, out var verdict) ? verdict : known[value] = decide();

    private static RangeEnd? EndAt(Boundary? boundary, Func<double, Winning> decide) =>
        boundary is not var (inside, outside)
            ? null
            : decide(outside) switch
            {
                ({ } winner, null) => new(inside, winner, $"{winner.Name()} wins"),
                var (_, broken) => new(inside, null, Phrases.Clause(broken ?? "Nothing can supply it.")),
            };

    private StandingRange Reoptimised(Func<Choice?, bool> isKept) => new(Confirmed(isKept, up: false), Confirmed(isKept, up: true));

    /// <summary>The part alone finds an end quickly. Where planning its neighbours too disagrees, that end is only a first guess.</summary>
    private RangeEnd? Confirmed(Func<Choice?, bool> isKept, bool up)
    {
        var end = End(Alone, isKept, up);
        if (part.Neighbours is null || (!up && dial.Current == 0))
        {
            return end;
        }

        var margin = up ? Margin : -Margin;
        bool Stands(double value) => Together(value).Keeps(isKept);
        var boundary =
            end is { Value: var value } && Stands(value * (1 - margin)) && !Stands(value * (1 + margin))
                ? new(value, value * (1 + margin))
                : Boundary.Near(Stands, dial.Current, up ? dial.Most : NearZero * dial.Current, end?.Value);
        return EndAt(boundary, Together);
    }

    private RangeEnd? End(Func<double, Winning> decide, Func<Choice?, bool> isKept, bool up)
    {
        bool Stands(double value)
        {
            cancellation.ThrowIfCancellationRequested();
            return decide(value).Keeps(isKept);
        }

        var boundary = up ? Boundary.Above(Stands, dial.Current, dial.Most) : Boundary.Below(Stands, dial.Current);
        return !up && boundary?.Inside < NearZero * dial.Current ? null : EndAt(boundary, decide);
    }

    private Winning WithPoliciesHeld(double value)
    {
        var model = new StockPointModel(dial.At(value));
        var chosen = model.Evaluate(decision, part.Held);
        if (chosen is null || (chosen.Obstacle is not null && options[0].Obstacle is null))
        {
            return new(null, chosen?.Obstacle);
        }

        // A rival that is cheaper today already lost for a reason outside this part's own cost.
        var rival = options
            .Skip(1)
            .Where(option => option.Obstacle is not null || option.AnnualCost >= options[0].AnnualCost)
            .Where(option => model.SupplyOf(option.Choice)?.FloorCost < chosen.AnnualCost)
            .Select(option => model.Evaluate(option.Choice, part.Held))
            .Where(option => option is { Obstacle: null } && option.AnnualCost < chosen.AnnualCost)
            .MinBy(option => option!.AnnualCost);
        return new(rival?.Choice ?? decision, null);
    }

    private Winning Alone(double value) => Remembered(alone, value, () =>
        {
            var model = new StockPointModel(dial.At(value));
            var best = model.Best(prices);
            var choice = best?.Table.ChoiceOf(best.Policy);
            var breaks = best is { Rank.IsFeasible: false } && options[0].Obstacle is null;
            return new(choice, breaks ? model.Evaluate(choice!, prices)?.Obstacle : null);
        });

    private Winning Together(double value) => Remembered(together, value, () =>
        {
            var (choice, broken) = part.Neighbours!.Plan(dial.At(value), cancellation);
            return new(choice, broken);
        });

    /// <param name="Broken">A target that holds today and no longer does.</param>
    private readonly record struct Winning(Choice? Winner, string? Broken)
    {
        public bool Keeps(Func<Choice?, bool> isKept) => Broken is null && isKept(Winner);
    }
}
