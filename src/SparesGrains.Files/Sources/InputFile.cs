namespace SparesGrains.Files.Sources;

/// <summary>A file or folder on disk, and what messages call it.</summary>
internal sealed record InputFile(string Path, string Name)
{
    public InputFile(string path)
        : this(path, System.IO.Path.Exists(path) && System.IO.Path.GetFileName(path) is { Length: > 0 } name ? name : path) { }

    /// <summary>Keeps an upload in a temporary file while it is read, because reading may take more than one pass.</summary>
    public static async Task<T> SpoolAsync<T>(
        Stream upload,
        string name,
        Limits limits,
        Func<InputFile, T> read,
        CancellationToken cancellation
    )
    {
        var path = System.IO.Path.GetTempFileName();
        try
        {
            await using (var spool = File.OpenWrite(path))
            {
                // One block past the limit is enough for the reader to refuse the file.
                var block = new byte[1 << 16];
                while (spool.Position <= limits.FileBytes && await upload.ReadAsync(block, cancellation) is > 0 and var count)
                {
                    await spool.WriteAsync(block.AsMemory(0, count), cancellation);
                }
            }

            return await Task.Run(() => read(new(path, name)), cancellation);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Shares the file, because planners keep it open in Excel.</summary>
    public Stream Open() => new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
}
