namespace SparesGrains.Web.Catalogs;

/// <summary>Temporary files, so that a large catalog is never held in memory as bytes.</summary>
internal static class Spool
{
    /// <summary>One that goes when it is closed.</summary>
    public static FileStream Create() => File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);

    /// <summary>One that goes with the request.</summary>
    public static FileStream Create(HttpContext context)
    {
        var file = Create();
        context.Response.RegisterForDisposeAsync(file);
        return file;
    }
}
