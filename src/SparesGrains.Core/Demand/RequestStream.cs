namespace SparesGrains.Core.Demand;

/// <summary>The units that one request takes: always <paramref name="Mean"/>, or geometric on 1, 2, ... with that mean.</summary>
internal readonly record struct RequestSize(double Mean, bool IsGeometric)
{
    public static RequestSize One => Fixed(1);

    public static RequestSize Fixed(int quantity) => new(quantity, false);

    public static RequestSize Geometric(double mean) => mean > 1 ? new(mean, true) : One;
}

/// <summary>Requests that arrive as a Poisson process. Any mixture of sizes is a sum of these.</summary>
internal readonly record struct RequestStream(double RequestsPerYear, RequestSize Size)
{
    internal double UnitsPerYear => RequestsPerYear * Size.Mean;
}
