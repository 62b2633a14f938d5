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
}

internal static class SupplyOptions
{
    public static bool IsAm(this SupplyOption option) => option is not (SupplyOption.Conventional or SupplyOption.LastTimeBuy);

    public static bool UsesMachine(this SupplyOption option) => option is SupplyOption.AmInHouse or SupplyOption.AmDual;
}
