using System.IO.Compression;
using System.Text;
using SparesGrains.Testing;

namespace SparesGrains.Files.Tests.Reading;

public class LimitTests
{
    private const int Megabyte = 1 << 20;

    [Fact]
    public void A_file_over_the_size_limit_is_refused_unread()
    {
        using var folder = new TempFolder();
        using (var sparse = File.Create(folder["parts.csv"]))
        {
            sparse.SetLength((64L * Megabyte) + 1);
        }

        Assert.Equal(
            "parts.csv: is more than the limit of 64 MB",
            Frugally(folder["parts.csv"], new() { Limits = new() { FileBytes = 64 * Megabyte } })
        );
    }

    [Fact]
    public async Task An_upload_is_not_taken_in_beyond_the_limit()
    {
        using var upload = new MemoryStream(new byte[8 * Megabyte]);

        var reading = await CatalogReader.ReadAsync(
            upload,
            "big.csv",
            new() { Limits = new() { FileBytes = Megabyte } },
            TestContext.Current.CancellationToken
        );

        Assert.Equal("big.csv: is more than the limit of 1 MB", reading.OnlyError());
        Assert.InRange(upload.Position, Megabyte, 2 * Megabyte);
    }

    [Fact]
    public void Too_many_rows_are_refused_before_any_is_kept()
    {
        using var folder = new TempFolder();
        var path = folder.Write("parts.csv", new StringBuilder("sku\n").Insert(4, "A\n", 10_000_000).ToString());

        Assert.Equal("parts.csv: has more than the limit of 10,000,000 rows", Frugally(path));
    }

    [Theory]
    [InlineData("parts.csv")]
    [InlineData("[Content_Types].xml")]
    public void An_archive_that_unpacks_to_far_more_than_its_size_is_refused_packed(string entryName)
    {
        using var folder = new TempFolder();
        using (var archive = ZipFile.Open(folder["small.zip"], ZipArchiveMode.Create))
        {
            using var entry = archive.CreateEntry(entryName).Open();
            entry.Write(new byte[64 * Megabyte]);
        }

        Assert.Equal("small.zip: unpacks to more than the limit of 200 times its size", Frugally(folder["small.zip"]));
        Assert.Equal(
            "small.zip: unpacks to more than the limit of 8 MB",
            Frugally(folder["small.zip"], new() { Limits = new() { UnpackedBytes = 8 * Megabyte } })
        );
    }

    [Theory]
    [InlineData('x', "row 2 is longer than the limit")]
    [InlineData(',', "limit of 16,384 columns")]
    public void An_endless_row_is_refused(char filler, string message)
    {
        using var folder = new TempFolder();

        Assert.Contains(message, Frugally(folder.Write("parts.csv", "sku,name\nA," + new string(filler, 40 * Megabyte))));
    }

    [Fact]
    public void A_few_rows_cannot_ask_for_an_enormous_history()
    {
        using var folder = new TempFolder();
        var rows = Enumerable.Range(0, 50).Select(part => $"P{part},1900-01-01,1,day\nP{part},9999-01-01,1,day\n");
        var path = folder.Write(
            "history.csv",
            "sku,date,quantity,period_length\n" + string.Concat(rows) + string.Concat(rows).Replace('P', 'Q')
        );

        Assert.Contains("has more than the limit of 250,000,000 periods", Frugally(path));
    }

    [Fact]
    public void A_workbooks_rows_count_too() =>
        Assert.Contains(
            "more than the limit of 2 rows",
            Given
                .File("a.xlsx", Given.Workbook(book => book.Sheet("x", ["sku"], ["A"], ["B"])), new() { Limits = new() { Rows = 2 } })
                .OnlyError()
        );

    /// <summary>The one error of a reading that must take little memory.</summary>
    private static string Frugally(string path, ReadOptions? options = null)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var reading = Given.Path(path, options);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 * Megabyte);
        return reading.OnlyError();
    }
}
