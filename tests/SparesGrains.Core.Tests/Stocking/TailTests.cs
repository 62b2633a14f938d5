using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Tests.Stocking;

public class TailTests
{
    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.01)]
    [InlineData(3)]
    [InlineData(744)]
    [InlineData(800)]
    [InlineData(20_000)]
    public void Poisson_tails_keep_six_digits_down_to_one_in_a_billion(double mean)
    {
        var tail = TailOf(new(mean, RequestSize.One));

        var expected = Enumerable
            .Range(0, 30_000)
            .Select(k => SpecialFunctions.GammaLowerRegularized(k + 1, mean))
            .TakeWhile(p => p > 1e-9)
            .ToList();

        Assert.NotEmpty(expected);
        Assert.All(expected, (chance, k) => Assert.Equal(chance, tail[k], 1e-6 * chance));
    }

    [Theory]
    [InlineData(1e-6, 4)]
    [InlineData(2, 30)]
    [InlineData(1000, 20)]
    public void Lumpy_tails_match_a_sum_over_the_count_of_requests(double requests, double size)
    {
        var tail = TailOf(new(requests, RequestSize.Geometric(size)));

        // n geometric requests take more than k units when fewer than n of k trials end a request.
        double Expected(int k) =>
            Enumerable
                .Range(1, (int)(2 * requests) + 60)
                .Sum(n => Poisson.PMF(requests, n) * (k < n ? 1 : SpecialFunctions.BetaRegularized(k - n + 1, n, 1 - (1 / size))));
        var deviation = size * Math.Sqrt(2 * Math.Max(1, requests));
        foreach (var k in Enumerable.Range(-2, 8).Select(z => (int)Math.Max(0, (requests * size) + (z * deviation))))
        {
            Assert.Equal(Expected(k), tail[k], 1e-6 * Expected(k));
        }
    }

    private static Falling TailOf(RequestStream stream) => new LeadTimeDemand([stream], Exposure.Of(new Atom(1, 1))).Tail;
}
