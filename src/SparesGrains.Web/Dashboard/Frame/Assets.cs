using System.Collections.Frozen;
using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace SparesGrains.Web.Dashboard.Frame;

/// <summary>The files of <c>wwwroot</c>, served from the assembly so that it does not matter where the program runs.</summary>
internal static class Assets
{
    private const string Folder = "wwwroot/";

    private static readonly FrozenDictionary<string, Asset> Files = typeof(Assets)
        .Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Folder.Length..], Load);

    /// <summary>Browsers ask each time whether their copy is current, so that an upgrade never meets an old script.</summary>
    public static IResult Serve(string name, HttpResponse response)
    {
        response.Headers.CacheControl = "no-cache";
        return Files.TryGetValue(name, out var asset) ? Results.Bytes(asset.Content, asset.Type, entityTag: asset.Tag) : Results.NotFound();
    }

    private static Asset Load(string resource)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        var type = new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(resource)];
        return new(content, $"{type}; charset=utf-8", new($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 8)}\""));
    }

    private sealed record Asset(byte[] Content, string Type, EntityTagHeaderValue Tag);
}
