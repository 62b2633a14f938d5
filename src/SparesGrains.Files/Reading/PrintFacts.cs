using SparesGrains.Files.Headers;

namespace SparesGrains.Files.Reading;

/// <summary>A part's material and size, and whether it is printable. They change no plan, so an export's own idea of them stops none.</summary>
internal static class PrintFacts
{
    /// <summary>No alloy or polymer is named by so many digits alone.</summary>
    private const int ShortestPartNumber = 6;

    /// <summary>Under any header but the column's own name, a value that cannot be read is left out with a doubt.</summary>
    public static Reading Forgive(Layout layout, Binding binding, Reading reading) =>
        layout.Shape != Shapes.Parts || binding.Certainty <= Certainty.OwnName
            ? reading
            : (binding.Column.Name, reading) switch
            {
                ("printable" or "material" or "length_mm" or "width_mm" or "height_mm", { Error: not null }) => new(null)
                {
                    Doubt = $"a value that cannot be read as {binding.Column.Name}, which was left out",
                },
                ("material", { Cell: string { Length: >= ShortestPartNumber } text }) when text.All(char.IsAsciiDigit) => new(null)
                {
                    Doubt = "a material that looks like a part number, which was left out",
                },
                _ => reading,
            };
}
