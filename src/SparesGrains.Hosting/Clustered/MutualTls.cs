using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace SparesGrains.Hosting.Clustered;

/// <summary>Both ends of a connection show a certificate. Silos are known by address, so host names are not checked.</summary>
internal static class MutualTls
{
    public static Action<TlsOptions> From(TlsSettings settings)
    {
        X509Certificate2 own;
        X509Certificate2Collection authorities = [];
        try
        {
            // Windows cannot serve TLS with a key that comes straight from PEM.
            using var pem = X509Certificate2.CreateFromPemFile(settings.Certificate, settings.Key);
            own = X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
            if (settings.Authority is not null)
            {
                authorities.ImportFromPemFile(settings.Authority);
            }
        }
        catch (Exception fault) when (fault is IOException or CryptographicException or ArgumentException or UnauthorizedAccessException)
        {
            throw new ClusterSetupException($"The PEM files of {ClusterSettings.Section}:Tls cannot be read. {fault.Message}", fault);
        }

        return options =>
        {
            options.LocalCertificate = own;
            options.ClientCertificateMode = options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
            options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "spares";
            options.RemoteCertificateValidation = (peer, _, _) =>
                peer is not null && (peer.RawDataMemory.Span.SequenceEqual(own.RawDataMemory.Span) || IsIssuedBy(authorities, peer));
        };
    }

    private static bool IsIssuedBy(X509Certificate2Collection authorities, X509Certificate2 peer)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(peer);
    }
}
