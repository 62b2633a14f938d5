using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Frame;

internal static class Links
{
    public const string Api = ApiRoutes.Root;

    public static string Part(string sku) => $"/parts/{UrlIds.Write(sku)}";

    public static string Lru(string lru) => $"/lrus/{UrlIds.Write(lru)}";

    public static string Group(string group) => $"/service?group={Uri.EscapeDataString(group)}";

    public static string PartsAt(string site) => $"/parts?site={Uri.EscapeDataString(site)}";

    public static string Machine(string machine) => $"/machines/{UrlIds.Write(machine)}";
}
