using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Analyses;

/// <summary>One part in its place in the fleet: what every analysis of a part starts from.</summary>
internal sealed record PartCase(PartInputs Inputs, ShadowPrices Prices)
{
    /// <summary>Those of its stock point, if it has only one.</summary>
    public PartInputs Inputs { get; init; } = Inputs.Places is [var only] ? only : Inputs;

    /// <summary>Null for a part with one stock point, which is all that these analyses know of.</summary>
    public NotApplicable? HasSites =>
        Inputs.Places.Length is > 1 and var count
            ? new($"{Sku} has {count} stock points, and this analysis is for a part with one. A what-if plans all its sites.")
            : null;

    public IReadOnlyList<OutlookYear> Outlook { get; init; } = [];

    /// <summary>What the fleet's plan chose. Default: what the part chooses alone on its prices.</summary>
    public Choice? Choice
    {
        get => field ?? PartModel.Of(Inputs).Choose(Prices);
        init;
    }

    /// <summary>The parts that it is tied to, where they are few enough to plan again and again.</summary>
    public Neighbours? Neighbours { get; init; }

    public PartPlan Plan => PartModel.Of(Inputs).Describe(Choice, Prices);

    public string Sku => Inputs.Part.Sku;

    public string? Currency => Inputs.Settings.Currency;

    /// <summary>The prices with the rest of the plan held.</summary>
    public ShadowPrices Held => Prices.WithoutPrices();

    /// <summary>Plans the part's own block of the catalog, which nothing outside it affects. Null where there is no such part.</summary>
    public static PartCase? Of(Catalog catalog, string sku, PlanOptions options, CancellationToken cancellation)
    {
        bool IsIt(PartInputs part) => Ids.Same(part.Part.Sku, sku);
        if (FleetModel.From(catalog, options.Today).Blocks().FirstOrDefault(block => block.Parts.Any(IsIt)) is not { } block)
        {
            return null;
        }

        var (index, inputs) = block.Parts.Index().First(part => IsIt(part.Item));
        var solution = FleetOptimiser.Solve(block, options, cancellation, withOptions: false);
        return new(inputs, solution.Parts[index].Prices)
        {
            Choice = solution.Parts[index].Choice,
            Outlook = [.. catalog.Outlook.Where(year => Ids.Same(year.Sku, sku))],
            Neighbours = Neighbours.Of(block, index, solution.Plan),
        };
    }

    /// <summary>Each option and source at its best policy with the rest of the plan held: those that meet the targets first, then by cost.</summary>
    public IReadOnlyList<OptionPlan> OptionsAt(PartInputs changed) => new StockPointModel(changed).Describe(null, Held).Options;
}
