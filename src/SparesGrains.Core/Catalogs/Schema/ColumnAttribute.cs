namespace SparesGrains.Core.Catalogs.Schema;

/// <summary>
/// Declares a catalog column. Reading, validation, events and export all follow from it. The kind of value comes from the
/// property's type, and the unit of a duration or rate from the end of the name. A <c>required</c> property is a required column.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ColumnAttribute(string name, string description) : Attribute
{
    public string Name { get; } = name;

    public string Description { get; } = description;

    /// <summary>Whether the column is one of those that identify a row.</summary>
    public bool Key { get; init; }

    public double Min { get; init; }

    /// <summary>Whether <see cref="Min"/> itself is refused.</summary>
    public bool AboveMin { get; init; }

    public double Max { get; init; } = 1e12;

    /// <summary>Whether the number is a share, which users may write as a percentage.</summary>
    public bool Share { get; init; }
}
