namespace SparesGrains.Testing;

/// <summary>Where tests find the files of the checkout.</summary>
internal static class Repository
{
    public const string NoRafWorkbook = "RAF_WORKBOOK names no file.";

    public static string Root { get; } = FindRoot();

    /// <summary>The RAF workbook, which has no licence and so lies outside the checkout. Null where the variable names no file.</summary>
    public static string? RafWorkbook =>
        Environment.GetEnvironmentVariable("RAF_WORKBOOK") is var path && File.Exists(path) ? Path.GetFullPath(path) : null;

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    /// <summary>A synthetic catalog, or a file beside them, on which a plan once went wrong.</summary>
    public static string HardCase(string name) => Path.Combine(Root, "tests", "SparesGrains.Testing", "Catalogs", "plans", name);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SparesGrains.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
