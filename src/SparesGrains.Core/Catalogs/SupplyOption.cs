namespace SparesGrains.Core.Catalogs;

/// <summary>The ways in which a part can be supplied.</summary>
public enum SupplyOption
{
    /// <summary>A supplier's offer, ordered in batches.</summary>
    Conventional,

    /// <summary>A print bureau's offer, ordered one for one.</summary>
    AmOutsourced,

    /// <summary>The same, with a rush order for a request that the shelf cannot fill.</summary>
    AmRush,

    /// <summary>An own machine, whose queue all its parts share.</summary>
    AmInHouse,

    /// <summary>An own machine that overflows to a bureau.</summary>
    AmDual,

    /// <summary>One final order from a supplier that stops.</summary>
    LastTimeBuy,

    /// <summary>A site's orders on its depot, one for one.</summary>
    FromDepot,
}

/// <summary>What each option is. One that is not declared here does not compile.</summary>
internal static class SupplyOptions
{
    /// <summary>Whether its units are printed.</summary>
    public static bool IsAm(this SupplyOption option) => Traits(option).IsPrinted;

    public static bool UsesMachine(this SupplyOption option) => Traits(option).UsesMachine;

    /// <summary>Whether the order quantity is part of the decision. Otherwise each unit is ordered as it is used.</summary>
    public static bool OrdersInBatches(this SupplyOption option) => Traits(option).OrdersInBatches;

#pragma warning disable CS8524 // A default arm would hide an option that has not been declared.
    private static (bool IsPrinted, bool UsesMachine, bool OrdersInBatches) Traits(SupplyOption option) =>
        option switch
        {
            SupplyOption.Conventional => (IsPrinted: false, UsesMachine: false, OrdersInBatches: true),
            SupplyOption.AmOutsourced => (IsPrinted: true, UsesMachine: false, OrdersInBatches: false),
            SupplyOption.AmRush => (IsPrinted: true, UsesMachine: false, OrdersInBatches: false),
            SupplyOption.AmInHouse => (IsPrinted: true, UsesMachine: true, OrdersInBatches: false),
            SupplyOption.AmDual => (IsPrinted: true, UsesMachine: true, OrdersInBatches: false),
            SupplyOption.LastTimeBuy => (IsPrinted: false, UsesMachine: false, OrdersInBatches: true),
            SupplyOption.FromDepot => (IsPrinted: false, UsesMachine: false, OrdersInBatches: false),
        };
#pragma warning restore CS8524
}
