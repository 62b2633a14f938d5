namespace SparesGrains.Files.Writing;

/// <summary>A file that results are written to.</summary>
internal static class OutputFile
{
    public static bool IsWorkbook(string path) => path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes beside the file and then takes its place, so that a failure leaves what was there.</summary>
    public static void Replace(string path, Action<Stream> write)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            try
            {
                using (var stream = File.Create(draft, 1 << 16))
                {
                    write(stream);
                }

                File.Move(draft, path, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} cannot be written: {failure.Message.Replace(draft, path, StringComparison.Ordinal)}");
        }
    }
}
