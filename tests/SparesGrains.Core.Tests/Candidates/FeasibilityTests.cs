using SparesGrains.Core.Analyses.Candidates;
using static SparesGrains.Core.Tests.Rows;

namespace SparesGrains.Core.Tests.Candidates;

public sealed class FeasibilityTests
{
    private static readonly Printers Shop = new(
        [Machine("Mute", 1), Machine("SLS", 1) with { Materials = "PA12", MaxLengthMm = 160, MaxWidthMm = 160, MaxHeightMm = 600 }],
        [
            new()
            {
                Id = "Metals",
                Materials = "Ti-6Al-4V; 316L",
                MaxLengthMm = 250,
                MaxWidthMm = 250,
                MaxHeightMm = 300,
            },
        ]
    );

    [Theory]
    [InlineData(null, "pa 12", 590, 20, 160, "Passed", "Its material and size suit SLS.")]
    [InlineData(null, "TI6AL4V", 300, 250, 250, "Passed", "Its material and size suit Metals.")]
    [InlineData(false, "PA12", 1, 1, 1, "RuledOut", "It is marked as not printable.")]
    [InlineData(true, "Brass", 1, 1, 1, "RuledOut", "No listed machine or bureau prints Brass.")]
    [InlineData(
        null,
        "316L",
        400,
        20,
        20,
        "RuledOut",
        "At 400 × 20 × 20 mm it is too large for Metals (300 × 250 × 250 mm), and no other prints 316L."
    )]
    [InlineData(null, "PA12", 200, 200, 10, "RuledOut", "At 200 × 200 × 10 mm it is too large for SLS")]
    [InlineData(null, null, 0, 700, 0, "RuledOut", "At 700 mm it is too large for Metals")]
    [InlineData(null, null, 10, 10, 10, "NotChecked", "The catalog lacks its material.")]
    [InlineData(null, "PA12", 10, 10, 0, "NotChecked", "The catalog lacks its size.")]
    [InlineData(true, null, 0, 0, 0, "Passed", "It is marked as printable. The catalog lacks its material and size.")]
    public void One_printer_must_take_both_the_material_and_the_size(
        bool? printable,
        string? material,
        double length,
        double width,
        double height,
        string feasibility,
        string note
    )
    {
        var part = Part("A") with
        {
            Name = "Titanium bracket, 3D printed",
            Printable = printable,
            Material = material,
            LengthMm = length,
            WidthMm = width,
            HeightMm = height,
        };

        var result = Shop.Check(part);

        Assert.Equal(feasibility, result.Feasibility.ToString());
        Assert.StartsWith(note, result.Note);
    }

    [Fact]
    public void What_a_printer_does_not_state_rules_nothing_out_and_passes_nothing()
    {
        var part = Part("A") with { Material = "PA12", LengthMm = 900, WidthMm = 50, HeightMm = 50 };

        Assert.Equal(
            (Feasibility.NotChecked, "No machine or bureau states its materials or its envelope."),
            new Printers([], []).Check(part)
        );
        Assert.Equal(
            (Feasibility.NotChecked, "The catalog lacks the envelope of B."),
            new Printers(
                [],
                [
                    new()
                    {
                        Id = "B",
                        Materials = "PA12",
                        MaxWidthMm = 100,
                    },
                ]
            ).Check(part)
        );
    }
}
