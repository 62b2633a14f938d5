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
            _ => throw new ArgumentOutOfRangeException(nameof(option)),
        };

    /// <summary>The option and source in a sentence, such as "in-house print on Fuse1".</summary>
    public static string Name(this Choice choice) =>
        choice.Option switch
        {
            SupplyOption.Conventional => $"conventional supply from {choice.Source}",
            SupplyOption.LastTimeBuy => $"a last-time buy from {choice.Source}",
            var option => $"{Phrases.Clause(option.Label())} {(option.UsesMachine() ? "on" : "from")} {choice.Source}",
        };

    /// <summary>The stock policy as an instruction.</summary>
    public static string Policy(this Choice choice) =>
        choice switch
        {
            { Option: SupplyOption.LastTimeBuy, OrderQuantity: 0 } => "no final order",
            { Option: SupplyOption.LastTimeBuy } => $"final order of {Phrases.Number(choice.OrderQuantity)}",
            { ReorderPoint: < 0, OrderQuantity: 1 } => "no stock",
            { ReorderPoint: < 0 } => $"order {Phrases.Number(choice.OrderQuantity)} when short",
            { OrderQuantity: 1 } => $"keep {Phrases.Number(choice.ReorderPoint + 1)}",
            _ => $"order {Phrases.Number(choice.OrderQuantity)} at {Phrases.Number(choice.ReorderPoint)} left",
        };
}
