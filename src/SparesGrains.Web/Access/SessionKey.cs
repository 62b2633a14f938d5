using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace SparesGrains.Web.Access;

/// <summary>A key ring of one key that follows from a secret, so that replicas share sessions without sharing a disk.</summary>
internal sealed class SessionKey(string? secret) : IXmlRepository
{
    public const int ShortestSecret = 32;

    private readonly byte[] master = string.IsNullOrEmpty(secret)
        ? RandomNumberGenerator.GetBytes(SHA512.HashSizeInBytes)
        : SHA512.HashData(Encoding.UTF8.GetBytes(secret));

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var descriptor = new AuthenticatedEncryptorDescriptor(new(), new Secret(master)).ExportToXml();
        return
        [
            new(
                "key",
                new XAttribute("id", new Guid(SHA256.HashData(master).AsSpan(0, 16))),
                new XAttribute("version", 1),
                new XElement("creationDate", DateTimeOffset.UnixEpoch),
                new XElement("activationDate", DateTimeOffset.UnixEpoch),
                new XElement("expirationDate", DateTimeOffset.UnixEpoch.AddYears(1000)),
                new XElement(
                    "descriptor",
                    new XAttribute("deserializerType", descriptor.DeserializerType.AssemblyQualifiedName!),
                    descriptor.SerializedDescriptorElement
                )
            ),
        ];
    }

    public void StoreElement(XElement element, string friendlyName) => throw new NotSupportedException("The one key is never replaced.");
}
