using SparesGrains.Core.Catalogs;

namespace SparesGrains.Files.Tests.Reading;

public sealed class PrintFactsTests
{
    [Theory]
    [InlineData("Material,Description\nA1,PA12\n", "A1", null)]
    [InlineData("material,name\nA1,PA12\n", "A1", null)]
    [InlineData("Part Number,Material\nA1,PA12\n", "A1", "PA12")]
    [InlineData("material,sku\n7075,A1\n", "A1", "7075")]
    [InlineData("Material,Werkstoff\nA1,1.4404\n", "A1", "1.4404")]
    [InlineData("Part Number,Material\nA1,10002345\n", "A1", null)]
    public void Material_is_the_id_unless_another_column_surely_is(string text, string sku, string? material)
    {
        var part = Assert.Single(Given.Text(text).OrThrow().Parts);

        Assert.Equal((sku, material), (part.Sku, part.Material));
    }

    [Fact]
    public void Sizes_are_read_in_the_unit_of_their_header_and_not_without_one()
    {
        var part = Given.Text("sku,Length (cm),Width (in),Height\nA,12.5,2,7\n").OrThrow().Parts[0];

        Assert.Equal((125.0, 50.8, (double?)null), (part.LengthMm, part.WidthMm, part.HeightMm));
    }

    [Fact]
    public void An_export_s_own_idea_of_a_size_stops_no_plan()
    {
        var reading = Given.Text("sku,Length (mm),Printable\nA,12 x 5,maybe\n");

        Assert.Equal(new Part { Sku = "A" }, reading.OrThrow().Parts[0]);
        Assert.Equal(2, reading.Concerns().Length);
        Assert.Contains("must be a number", Given.Text("sku,length_mm\nA,12 x 5\n").OnlyError());
    }

    [Fact]
    public void A_likely_print_quote_without_a_process_is_a_doubt()
    {
        var reading = Given.Folder(
            ("parts", "sku\nA\n"),
            ("bureaus", "bureau,materials\nLayers,PA12\n"),
            ("offers", "sku,supplier,price,lead_time_days,development_cost\nA,OEM,5,9,0\nA,layers,5,9,\nA,Other,5,9,800\n")
        );

        Assert.Equal(["A / layers", "A / Other"], reading.Report.Doubts.Select(doubt => doubt.Id));
        Assert.Contains("counts as conventional. For a print quote give the process am", reading.Notices());
    }
}
