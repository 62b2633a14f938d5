using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core;

/// <summary>Options and choices in a planner's words.</summary>
internal static class ChoiceWords
{
    public static string Label(this SupplyOption option) =>
        option switch
        {
            SupplyOption.Conventional => "Conventional",
            SupplyOption.AmOutsourced => "Outsourced print",
            SupplyOption.AmRush => "Print with rush",
            SupplyOption.AmInHouse => "In-house print",
            SupplyOption.AmDual => "Print with overflow",
            SupplyOption.LastTimeBuy => "Last-time buy",
            SupplyOption.FromDepot => "From the depot",
            _ => throw new ArgumentOutOfRangeException(nameof(option)),
        };

    public static string Label(this ActionKind action) => action == ActionKind.FinalOrder ? "Final order" : action.ToString();

    /// <summary>What a change takes and when it pays, in a sentence or two. Empty where it takes nothing and pays at once.</summary>
    public static string Describe(this Changeover change, string? currency)
    {
        (double Amount, string For)[] outlays = [(change.StockToBuy, "stock"), (change.Development, "development")];
        var paid = outlays.Where(one => one.Amount >= 0.005).Select(one => $"{Phrases.Money(one.Amount, currency)} for {one.For}").ToList();
        string?[] sentences =
        [
            paid.Count > 0 ? $"It takes {Phrases.List(paid)}, once." : null,
            change.SavingStartsInYears is > 0 and var wait
                ? $"The saving starts in about {Phrases.Time(wait)}, when the present stock has run down."
                : null,
            change.PaybackYears is > 0 and var payback && paid.Count > 0
                ? $"The outlay is earned back after {Phrases.Time(payback)} of saving."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>The option and source in a sentence, such as "in-house print on Fuse1".</summary>
    public static string Name(this Choice choice) =>
        choice.Option switch
        {
            _ when choice.Others is not null => Sources(choice),
            SupplyOption.FromDepot => $"supply from {choice.Source}",
            SupplyOption.Conventional when choice.Source == Offer.Unnamed => "conventional supply",
            SupplyOption.LastTimeBuy when choice.Source == Offer.Unnamed => "a last-time buy",
            SupplyOption.Conventional => $"conventional supply from {choice.Source}",
            SupplyOption.LastTimeBuy => $"a last-time buy from {choice.Source}",
            var option => $"{Phrases.Clause(option.Label())} {(option.UsesMachine() ? "on" : "from")} {choice.Source}",
        };

    /// <summary>The stock policy as an instruction.</summary>
    public static string Policy(this Choice choice) =>
        choice switch
        {
            { Others: not null } => Levels(choice),
            { Option: SupplyOption.LastTimeBuy, OrderQuantity: 0 } => "no final order",
            { Option: SupplyOption.LastTimeBuy } => $"final order of {Phrases.Number(choice.OrderQuantity)}",
            { OrdersUpToMax: true } => $"Min {Phrases.Number(choice.ReorderPoint)}, Max {Phrases.Number(choice.Max!.Value)}",
            { ReorderPoint: < 0, OrderQuantity: 1 } => "no stock",
            { ReorderPoint: < 0 } => $"order {Phrases.Number(choice.OrderQuantity)} when short",
            { OrderQuantity: 1 } => $"keep {Phrases.Number(choice.ReorderPoint + 1)}",
            _ => $"order {Phrases.Number(choice.OrderQuantity)} at reorder point {Phrases.Number(choice.ReorderPoint)}",
        };

    /// <summary>How the stock changes to that of another choice from the same sources, as the start of a sentence.</summary>
    public static string StockMoves(this Choice from, Choice to)
    {
        var moves = from.All.Zip(to.All).Where(pair => pair.First != pair.Second);
        string Of(Choice was, Choice now) =>
            $"from “{was.Policy()}” to “{now.Policy()}”{(to.Others is null ? "" : $" at {Place(now.Site)}")}";
        return $"Its stock goes {Phrases.List([.. moves.Select(pair => Of(pair.First, pair.Second))], 4)}";
    }

    /// <summary>A stock point's name in a sentence.</summary>
    public static string Place(string? site) => site ?? "the unnamed depot";

    /// <summary>Each source with its stock points. The sites that a depot supplies go without saying.</summary>
    private static string Sources(Choice choice) =>
        Phrases.List(
            [
                .. choice.Origins.GroupBy(
                    one => one.Name(),
                    one => Place(one.Site),
                    (source, sites) => $"{source} at {Phrases.List([.. sites], 3)}"
                ),
            ],
            3
        );

    private static string Levels(Choice choice)
    {
        var (first, others) = (choice with { Others = null }, choice.Others!);
        var rest =
            others.Count == 0 ? ""
            : others is [var only] ? $"; {only.Policy()} at {Place(only.Site)}"
            : $"; up to {Phrases.Number(others.Sum(one => (long)(one.Max ?? one.OrderQuantity)))} at {others.Count} other places";
        return $"{first.Policy()} at {Place(first.Site)}{rest}";
    }
}
