namespace SparesGrains.Hosting;

/// <summary>The configuration section <c>Spares:Cluster</c>.</summary>
internal sealed class ClusterSettings
{
    public const string Section = "Spares:Cluster";

    /// <summary>The cluster's id, and the name of its blob container.</summary>
    public string Name { get; set; } = "spares";

    /// <summary>Turns cluster mode on.</summary>
    public StorageSettings? Storage { get; set; }

    /// <summary>The address or host name at which others reach this silo.</summary>
    public string AdvertisedAddress { get; set; } = "127.0.0.1";

    public int? SiloPort { get; set; }

    public int? GatewayPort { get; set; }

    public TlsSettings? Tls { get; set; }
}

internal sealed class StorageSettings
{
    public string? ConnectionString { get; set; }

    public Uri? BlobUri { get; set; }

    public Uri? TableUri { get; set; }
}

/// <summary>Paths of PEM files.</summary>
internal sealed class TlsSettings
{
    public string Certificate { get; set; } = "";

    public string? Key { get; set; }

    /// <summary>Without it, peers must hold the same certificate.</summary>
    public string? Authority { get; set; }
}
