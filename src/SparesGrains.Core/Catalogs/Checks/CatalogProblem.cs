namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>Why a row of a catalog cannot be planned.</summary>
/// <param name="Index">The row's place in its table, from 0.</param>
/// <param name="Id">The row's key, as people would say it.</param>
/// <param name="Message">What is wrong, in words that follow the value.</param>
internal sealed record CatalogProblem(string Table, int Index, string Id, string Column, string? Value, string Message)
{
    /// <summary>The table in which the value was looked for, where the problem is that it is not there.</summary>
    public string? MissingFrom { get; init; }

    public override string ToString() => $"{Table} {Id}".TrimEnd() + $", {Column}: {(Value is null ? "" : $"'{Value}' ")}{Message}";
}
