using SparesGrains.Core.Demand;
using SparesGrains.Core.Stocking.Depots;

namespace SparesGrains.Core.Tests.Sites;

/// <summary>Totals of more requests than are tabulated, against the negative binomial distribution of geometric sizes.</summary>
public sealed class RequestTotalTests
{
    private const int Requests = 600;

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void Many_requests_pass_a_position_as_often_as_they_should(double meanSize)
    {
        var totals = new RequestTotals(new([new(100, RequestSize.Geometric(meanSize))], 0, []));
        var mixed = totals.Tail([.. new double[Requests], 1]);
        var deviation = Math.Sqrt(Requests * meanSize * (meanSize - 1));

        foreach (var position in new[] { -3, -1, 0, 1, 3 }.Select(z => (int)((Requests * meanSize) + (z * deviation))))
        {
            // They pass it if fewer than that many requests end within its units.
            var exact = MathNet.Numerics.Distributions.Binomial.CDF(1 / meanSize, position, Requests - 1);
            Assert.Equal(exact, totals.Passes(Requests, new(position, 1)), 0.003);
            Assert.Equal(exact, mixed[position], 1e-7);
        }
    }
}
