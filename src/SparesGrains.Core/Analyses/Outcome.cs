namespace SparesGrains.Core.Analyses;

/// <summary>The result of an analysis.</summary>
internal interface IFinding
{
    /// <summary>What to do about it, in a planner's words.</summary>
    string Conclusion { get; }
}

/// <summary>A result, or what is missing where the analysis does not apply. Exactly one of the two is set.</summary>
internal sealed record Outcome<T>(T? Result, string? Missing)
    where T : class, IFinding
{
    public string Conclusion => Result?.Conclusion ?? Missing!;

    public static implicit operator Outcome<T>(T result) => new(result, null);

    public static implicit operator Outcome<T>(NotApplicable reason) => new(null, reason.Missing);
}

/// <param name="Missing">A sentence that names what the analysis lacks, and where to enter it.</param>
internal sealed record NotApplicable(string Missing);
