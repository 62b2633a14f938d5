namespace SparesGrains.Papers;

/// <summary>One figure of a paper, three ways. A value is null where there is none of its kind.</summary>
/// <param name="Published">With the digits that the paper prints.</param>
/// <param name="Reproduced">Computed under the paper's own conventions, slips included.</param>
/// <param name="Right">Computed as the planner does, or by the paper's model with its slips mended.</param>
internal sealed record Figure(string Name, decimal? Published, double? Reproduced, double? Right = null)
{
    /// <summary>Whether the published value is reproduced: to its last digit, give or take one, or to 0.1%. Counts must be equal.</summary>
    public bool? Agrees =>
        (Published, Reproduced) is ({ } published, { } reproduced)
            ? Math.Abs((double)published - reproduced) < Math.Max(Math.Pow(10, -published.Scale), 1e-3 * Math.Abs(reproduced))
            : null;
}

/// <param name="Note">What explains the differences.</param>
internal sealed record FigureTable(string Title, string Note, IReadOnlyList<Figure> Figures)
{
    /// <summary>Whether it sets the published figures of the table before it beside another reading of the paper.</summary>
    public bool IsOtherReading { get; init; }
}

/// <param name="Paper">Its short name, as <c>spares reproduce</c> takes it.</param>
internal sealed record Reproduction(string Paper, string Source, IReadOnlyList<FigureTable> Tables);
