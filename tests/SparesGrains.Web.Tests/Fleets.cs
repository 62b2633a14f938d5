using System.IO.Compression;
using SparesGrains.Core.Generation;
using SparesGrains.Files.Writing;
using SparesGrains.Testing;

namespace SparesGrains.Web.Tests;

internal static class Fleets
{
    public static string ExampleEvent => Path.Combine(Repository.Example("events"), "oem-quote.json");

    public static TempFolder Synthetic(int parts)
    {
        var folder = new TempFolder();
        CatalogWriter.WriteFolder(SyntheticFleet.Generate(parts, seed: 1), folder.Path);
        return folder;
    }

    /// <summary>The text of each table of the live catalog, by its file's name.</summary>
    public static async Task<Dictionary<string, string>> TablesAsync(this SparesServer server)
    {
        using var zip = new ZipArchive(new MemoryStream((await server.Http.CallAsync("GET", "catalog")).Expect(OK).Bytes));
        return zip.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
    }
}
