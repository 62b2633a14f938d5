namespace SparesGrains.Core.Printing;

/// <summary>The M/G/1 queue, first come, first served (Pijnappels 4.3).</summary>
internal static class OpenQueue
{
    private const int Steps = 1024;

    /// <summary>
    /// Solves the Pollaczek-Khinchine equation in time, S(x) = sum of rate * (the integral of S from x - length to x) with S = 1
    /// below 0, on a grid that ends where the exponential tail has taken over.
    /// </summary>
    /// <param name="jobs">In rising order of length, with a load below 1.</param>
    public static WaitDistribution Wait(IReadOnlyList<JobClass> jobs, double hoursPerYear)
    {
        var lengths = jobs.Select(job => job.Hours).ToArray();
        var rates = jobs.Select(job => job.PerYear / hoursPerYear).ToArray();
        var load = lengths.Zip(rates, (length, rate) => length * rate).Sum();
        if (load == 0)
        {
            return WaitDistribution.None;
        }

        var decay = Decay(lengths, rates);
        var end = Math.Max(lengths[^1], Math.Min(8 * lengths[^1], 20 / decay));
        var grid = Enumerable.Range(0, Steps + 1).Select(j => WaitDistribution.GridPoint(j, Steps, end)).ToArray();
        var (survival, integral, halfSlope) = (new double[Steps + 1], new double[Steps + 1], new double[Steps + 1]);
        var cells = new int[lengths.Length];
        survival[0] = load;
        for (var j = 1; j <= Steps; j++)
        {
            // S is linear between grid points, so S(x) = known + own * S(x).
            var (width, previous, known, own) = (grid[j] - grid[j - 1], survival[j - 1], 0.0, 0.0);
            var soFar = integral[j - 1] + (width * previous / 2);
            for (var k = 0; k < lengths.Length; k++)
            {
                var start = grid[j] - lengths[k];
                if (lengths[k] <= width)
                {
                    var earlier = lengths[k] * lengths[k] / (2 * width);
                    (known, own) = (known + (rates[k] * earlier * previous), own + (rates[k] * (lengths[k] - earlier)));
                    continue;
                }

                ref var cell = ref cells[k];
                while (grid[cell + 1] < start)
                {
                    cell++;
                }

                var into = start - grid[cell];
                known += rates[k] * (soFar - (start <= 0 ? start : integral[cell] + (into * (survival[cell] + (into * halfSlope[cell])))));
                own += rates[k] * width / 2;
            }

            survival[j] = Math.Clamp(known / (1 - own), 0, previous);
            integral[j] = soFar + (width * survival[j] / 2);
            halfSlope[j - 1] = (survival[j] - previous) / (2 * width);
        }

        return new(survival, end, decay);
    }

    /// <summary>Lundberg's exponent: the root of sum of rate * (exp(decay * length) - 1) = decay.</summary>
    private static double Decay(double[] lengths, double[] rates)
    {
        var (low, high) = (1e-12 / lengths[^1], 200 / lengths[^1]);
        for (var i = 0; i < 32; i++)
        {
            var (middle, sum) = (Math.Sqrt(low * high), 0.0);
            for (var k = 0; k < lengths.Length; k++)
            {
                var x = middle * lengths[k];
                sum += rates[k] * (x < 1e-5 ? x * (1 + (x / 2)) : Math.Exp(x) - 1);
            }

            (low, high) = sum < middle ? (middle, high) : (low, middle);
        }

        return low;
    }
}
