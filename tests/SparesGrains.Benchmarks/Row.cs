namespace SparesGrains.Benchmarks;

internal sealed record Row(string Work, string Measured)
{
    public const string Header = "| work | measured |\n|---|---|";

    public override string ToString() => $"| {Work} | {Measured} |";
}
