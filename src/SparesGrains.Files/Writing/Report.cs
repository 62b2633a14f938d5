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

    public static Report Of<T>(string name, IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows) =>
        new Typed<T>(name, columns, rows);

    public abstract void WriteCsv(Stream stream);

    public void WriteTo(string folder) => OutputFile.Replace(Path.Combine(folder, $"{Name}.csv"), WriteCsv);

    public void WriteTo(ZipArchive archive)
    {
        using var entry = archive.CreateEntry($"{Name}.csv", CompressionLevel.Fastest).Open();
        WriteCsv(entry);
    }

    private sealed class Typed<T>(string name, IReadOnlyList<ReportColumn<T>> columns, IEnumerable<T> rows) : Report(name)
    {
        public override IReadOnlyList<(string Name, Style Style)> Columns { get; } =
        [.. columns.Select(column => (column.Name, column.Style))];

        public override IEnumerable<object?[]> Cells => rows.Select(row => columns.Select(column => column.Value(row)).ToArray());

        public override void WriteCsv(Stream stream) => Csv.Write(stream, columns, rows);
    }
}
