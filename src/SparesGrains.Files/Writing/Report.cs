using System.IO.Compression;

namespace SparesGrains.Files.Writing;

/// <summary>A named table of rows, ready to be written as a CSV file or as a sheet.</summary>
internal abstract class Report(string name)
{
    public string Name => name;

    public abstract IReadOnlyList<(string Name, Style Style)> Columns { get; }

    public abstract IEnumerable<object?[]> Cells { get; }

    /// <summary>The rows as JSON has them.</summary>
    public IEnumerable<Dictionary<string, object?>> Records =>
        Cells.Select(cells => Columns.Zip(cells).ToDictionary(cell => cell.First.Name, cell => cell.Second));

    public static Report Of<T>(string name, IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows) => new Typed<T>(name, columns, rows);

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

    public abstract void WriteCsv(Stream stream);

    public void WriteTo(string folder) => Replace(Path.Combine(folder, $"{Name}.csv"), WriteCsv);

    public void WriteTo(ZipArchive archive)
    {
        using var entry = archive.CreateEntry($"{Name}.csv", CompressionLevel.Fastest).Open();
        WriteCsv(entry);
    }

    private sealed class Typed<T>(string name, IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows) : Report(name)
    {
        public override IReadOnlyList<(string Name, Style Style)> Columns { get; } = [.. columns.Select(column => (column.Name, column.Style))];

        public override IEnumerable<object?[]> Cells => rows.Select(row => columns.Select(column => column.Value(row)).ToArray());

        public override void WriteCsv(Stream stream) => Csv.Write(stream, columns, rows);
    }
}
