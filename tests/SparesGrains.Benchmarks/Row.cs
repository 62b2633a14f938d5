namespace SparesGrains.Benchmarks;

/// <summary>One measurement beside its target.</summary>
/// <param name="IsMet">Null where there is no target, or the work could not be run.</param>
internal sealed record Row(string Work, string Target, string Measured, bool? IsMet)
{
    public const string Header = "| work | target | measured | met |\n|---|---|---|---|";

    public override string ToString() =>
        $"| {Work} | {Target} | {Measured} | {IsMet switch { true => "yes", false => "**no**", null => "" }} |";
}
