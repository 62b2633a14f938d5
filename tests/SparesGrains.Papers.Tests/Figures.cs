namespace SparesGrains.Papers.Tests;

internal static class Figures
{
    public static FigureTable Table(this Reproduction paper, string start) =>
        paper.Tables.Single(table => table.Title.StartsWith(start, StringComparison.Ordinal));

    public static Figure Named(this FigureTable table, string name) => table.Figures.Single(figure => figure.Name == name);

    public static double Right(this FigureTable table, string name) => table.Named(name).Right!.Value;

    public static double Reproduced(this FigureTable table, string name) => table.Named(name).Reproduced!.Value;

    public static string[] Differing(this FigureTable table) =>
        [.. table.Figures.Where(one => one.Agrees == false).Select(one => one.Name)];

    public static void AssertReproduced(this IEnumerable<Figure> figures, double tolerance)
    {
        Assert.NotEmpty(figures);
        Assert.All(figures, figure => Assert.Equal((double)figure.Published!.Value, figure.Reproduced!.Value, tolerance));
    }

    public static Figure[] Ending(this FigureTable table, string end) =>
        [.. table.Figures.Where(figure => figure.Name.EndsWith(end, StringComparison.Ordinal))];
}
