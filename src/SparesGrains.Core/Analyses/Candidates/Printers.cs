using SparesGrains.Core.Catalogs;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Candidates;

/// <summary>The machines and bureaus that state their materials or their envelope, to check parts against.</summary>
internal sealed class Printers(IEnumerable<Machine> machines, IEnumerable<PrintBureau> bureaus)
{
    private readonly Printer[] all =
    [
        .. bureaus
            .Select(one => new Printer(one.Id, MaterialsIn(one.Materials), Sides(one.MaxLengthMm, one.MaxWidthMm, one.MaxHeightMm)))
            .Concat(
                machines.Select(one => new Printer(
                    one.Id,
                    MaterialsIn(one.Materials),
                    Sides(one.MaxLengthMm, one.MaxWidthMm, one.MaxHeightMm)
                ))
            )
            .Where(printer => printer.Materials.Count + printer.Envelope.Length > 0)
            .OrderBy(printer => printer.Name, Ids.Comparer),
    ];

    /// <summary>One printer must take both the part's material and its size. The part's name is never read.</summary>
    public (Feasibility Feasibility, string Note) Check(Part part)
    {
        if (part.Printable == false)
        {
            return (Feasibility.RuledOut, "It is marked as not printable.");
        }

        var (material, size) = (part.Material is null ? null : Plain(part.Material), Sides(part.LengthMm, part.WidthMm, part.HeightMm));
        var ofMaterial = Array.FindAll(all, printer => printer.Prints(material) != false);
        var left = Array.FindAll(ofMaterial, printer => printer.Holds(size) != false);
        if (all.Length > 0 && left.Length == 0)
        {
            return (
                Feasibility.RuledOut,
                ofMaterial.Length == 0
                    ? $"No listed machine or bureau prints {part.Material}."
                    : $"At {Box(size)} it is too large for {List([.. ofMaterial.Select(printer => $"{printer.Name} ({Box(printer.Envelope)})")], 3)}"
                        + (ofMaterial.Length < all.Length ? $", and no other prints {part.Material}." : ".")
            );
        }

        List<string> able = [.. left.Where(one => one.Prints(material) == true && one.Holds(size) == true).Select(one => one.Name)];
        return able.Count > 0 ? (Feasibility.Passed, $"Its material and size suit {List(able, 3)}.")
            : part.Printable == true ? (Feasibility.Passed, $"It is marked as printable. {Lacking(material, size, left)}")
            : (Feasibility.NotChecked, Lacking(material, size, left));
    }

    private static string Lacking(string? material, double[] size, Printer[] left) =>
        (material, size.Length == 3) switch
        {
            (null, false) => "The catalog lacks its material and size.",
            (null, true) => "The catalog lacks its material.",
            (_, false) => "The catalog lacks its size.",
            _ when left.Length == 0 => "No machine or bureau states its materials or its envelope.",
            _ => $"The catalog lacks the {(left[0].Materials.Count == 0 ? "materials" : "envelope")} of {left[0].Name}.",
        };

    /// <summary>Those that are known, longest first.</summary>
    private static double[] Sides(params double?[] sides) => [.. sides.OfType<double>().Where(side => side > 0).OrderDescending()];

    private static string Box(double[] sides) => $"{string.Join(" × ", sides.Select(Number))} mm";

    private static HashSet<string> MaterialsIn(string? list) =>
        [.. (list ?? "").Split(';', ',', '|').Select(Plain).Where(name => name.Length > 0)];

    /// <summary>"Ti-6Al-4V" is "ti6al4v".</summary>
    private static string Plain(string material) => string.Concat(material.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Its answers are null where the catalog does not say.</summary>
    private sealed record Printer(string Name, HashSet<string> Materials, double[] Envelope)
    {
        public bool? Prints(string? material) => material is null || Materials.Count == 0 ? null : Materials.Contains(material);

        /// <summary>Turned any way along its axes. A side of the envelope that is not known may be the longest.</summary>
        public bool? Holds(double[] size) =>
            size.Skip(3 - Envelope.Length).Zip(Envelope).Any(side => side.First > side.Second * (1 + 1e-9)) ? false
            : size.Length + Envelope.Length == 6 ? true
            : null;
    }
}
