using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Cli.Planning;

/// <summary>A part's decision in sentences.</summary>
internal sealed class Explanation(PartPlan part, Part row, string? currency)
{
    private const double Cent = 0.005;

    /// <summary>Why the chosen option wins: a sentence for each of the others.</summary>
    public IReadOnlyList<string> Reasons =>
        part.Plan is not { } chosen
            ? []
            :
            [
                .. part.Pinned ? ["The part is pinned, so it keeps its current choice whatever the others cost."] : Array.Empty<string>(),
                .. chosen.GroupFillRate is { } served
                    ?
                    [
                        $"It shares the target of group {part.ServiceGroup}, which is met most cheaply if it serves {Phrases.Percent(served)} of its direct demand from the shelf. A min_stock or a fill_rate_target of its own raises that.",
                    ]
                    : Array.Empty<string>(),
                .. Others(chosen).Any()
                    ? Others(chosen).Select(other => Against(chosen, other))
                    : [$"{NameOf(chosen.Choice)} is the only option."],
            ];

    /// <summary>What to do.</summary>
    public string Advice =>
        row.SupersededBy is { } successor
            ? $"Buy no more of {part.Sku}: it is superseded by {successor}, which takes over its demand and its stock."
        : part.Plan is not { } chosen ? $"{part.Sku} cannot be planned: {Clause(part.Problem)}."
        : $"{Instructions(chosen.Choice)}. That costs {Money(chosen.AnnualCost)} a year{AgainstToday(chosen)}."
            + (
                chosen.FinalOrder is { } final
                    ? $" The chance of running out before the horizon is {Phrases.Percent(final.RunOutProbability)}."
                    : ""
            )
            + (part.Changeover?.Describe(currency) is { Length: > 0 } changeover ? $" {changeover}" : "")
            + (part.Problem is null ? "" : $" A target stays unmet: {Clause(part.Problem)}.");

    private static string NameOf(Choice choice) =>
        choice.Others is not null ? Phrases.Capitalised(choice.Name()) : $"{choice.Option.ToName()} from {choice.Source}";

    private static string Clause(string? text) => text?.TrimEnd('.') ?? "";

    private IEnumerable<OptionPlan> Others(OptionPlan chosen) =>
        part.Options.Where(other => NameOf(other.Choice) != NameOf(chosen.Choice)).OrderBy(other => other.AnnualCost);

    private string Against(OptionPlan chosen, OptionPlan other)
    {
        var (name, more) = (NameOf(other.Choice), other.AnnualCost - chosen.AnnualCost);
        if (other.Obstacle is { } obstacle)
        {
            return $"{name} {(more < -Cent ? $"would cost {Money(-more)} a year less, but " : "")}is ruled out: {Clause(obstacle)}.";
        }

        if (more < Cent)
        {
            return more > -Cent ? $"{name} costs the same."
                : part.Pinned ? $"{name} would cost {Money(-more)} a year less without the pin."
                : $"{name} costs {Money(-more)} a year less for this part alone. The plan also counts what it does to the targets and machines that it shares.";
        }

        var (mine, theirs) = (chosen.Cost, other.Cost);
        (string Name, double More)[] pieces =
        [
            ("purchases", theirs.Purchase - mine.Purchase),
            ("ordering", theirs.Ordering - mine.Ordering),
            ("stock", theirs.Holding - mine.Holding),
            ("lateness", theirs.Lateness - mine.Lateness),
            ("rush orders", theirs.Rush - mine.Rush),
            ("development", theirs.Development - mine.Development),
        ];
        string On(int sign) =>
            Phrases.List([
                .. pieces
                    .Where(piece => sign * piece.More >= Cent)
                    .OrderBy(piece => -sign * piece.More)
                    .Select(piece => $"{Figures.Money(sign * piece.More)} on {piece.Name}"),
            ]);
        return $"{name} costs {Money(more)} a year more. It adds {On(1)}"
            + (On(-1) is { Length: > 0 } saved ? $", and saves {saved}." : ".");
    }

    /// <summary>One for each place that buys or prints, and one for all the sites that their depots supply.</summary>
    private string Instructions(Choice choice)
    {
        if (choice.Others is null)
        {
            return Instruction(choice);
        }

        var supplied = choice.All.ToLookup(one => one.Option == SupplyOption.FromDepot);
        var levels = supplied[true].Select(one => $"{Figures.Count(one.Max!.Value)} at {one.Site}").ToList();
        string[] sites =
            levels.Count == 0 ? [] : [$"Keep {Phrases.List(levels, 8)}, in stock or on their way, replacing each unit used from the depot"];
        return string.Join(
            ". ",
            supplied[false].Select(one => $"At {ChoiceWords.Place(one.Site)}, {Phrases.Clause(Instruction(one))}").Concat(sites)
        );
    }

    private string Instruction(Choice choice)
    {
        var (sku, source) = (part.Sku, choice.Source);
        if (choice.Option == SupplyOption.LastTimeBuy)
        {
            return choice.OrderQuantity == 0
                ? $"Place no final order for {sku} with {source}"
                : $"Place one final order for {Phrases.Count(choice.OrderQuantity, "unit")} of {sku} with {source}";
        }

        var supply = choice.Option switch
        {
            SupplyOption.AmOutsourced => $"Have {sku} printed by {source}",
            SupplyOption.AmRush => $"Have {sku} printed by {source}, as a rush order when the shelf cannot fill a request",
            SupplyOption.AmInHouse => $"Print {sku} on {source}",
            SupplyOption.AmDual => $"Print {sku} on {source}, or at the bureau when its queue is full",
            _ => $"Buy {sku} from {source}",
        };
        var (point, batch) = (choice.ReorderPoint, Figures.Count(choice.OrderQuantity));
        return (point, choice.OrderQuantity) switch
        {
            _ when choice.OrdersUpToMax =>
                $"{supply}: at or below {Figures.Count(point)} in stock or on order, order up to {Figures.Count(choice.Max!.Value)}",
            (-1, 1) => $"{supply}: keep no stock, and order only what is asked for",
            (-1, _) => $"{supply}: order {batch} only when a request finds nothing in stock or on order",
            (_, 1) => $"{supply}: keep {Figures.Count(point + 1)} in stock or on order, replacing each unit used",
            _ => $"{supply}: order {batch} whenever stock plus open orders, less backorders, falls to {Figures.Count(point)}",
        };
    }

    private string AgainstToday(OptionPlan chosen) =>
        part.Current is not { } current ? ""
        : current.Choice == chosen.Choice ? ", and is what you do today"
        : part.Saving >= 0 ? $", {Money(part.Saving.Value)} less than today"
        : $", {Money(-part.Saving!.Value)} more than today" + (current.Obstacle is { } obstacle ? $", when {Clause(obstacle)}" : "");

    private string Money(double amount) => Phrases.Money(amount, currency);
}
