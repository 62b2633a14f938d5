namespace SparesGrains.Core.Printing;

/// <summary>The waiting time in an M/G/1/K queue. It follows the job in the machine, since it is long jobs that fill the queue.</summary>
internal static class LimitedWait
{
    private const int Steps = 192;

    /// <summary>P(W > x) on the grid of a <see cref="WaitDistribution"/>, for a job that is let in.</summary>
    /// <param name="rate">Jobs an operating hour.</param>
    /// <param name="found">The chance that it finds 0, 1, ... K - 1 others.</param>
    public static double[] Survival(IReadOnlyList<JobClass> jobs, double rate, double[] found, double end)
    {
        var perYear = jobs.Sum(job => job.PerYear);
        var grid = Enumerable.Range(0, Steps + 1).Select(j => WaitDistribution.GridPoint(j, Steps, end)).ToArray();
        var arrivals = Array.ConvertAll(grid, hours => MoreArrivalsThan(jobs, rate, hours, found.Length - 1));

        // Horner's rule, from the fullest queue down: each step puts one more whole job ahead of all the waits so far.
        var (survival, longer) = (new double[Steps + 1], new double[Steps + 1]);
        for (var present = found.Length - 1; present >= 1; present--)
        {
            // It finds this many, and more than x hours left of a job that began with so many present.
            for (var j = 0; j <= Steps; j++)
            {
                longer[j] = found[0] * arrivals[j][present - 1];
                for (var began = 1; began <= present; began++)
                {
                    longer[j] += found[began] * arrivals[j][present - began];
                }

                longer[j] /= perYear;
            }

            foreach (var job in jobs)
            {
                AddShifted(longer, survival, grid, job.Hours, job.PerYear / perYear);
            }

            (survival, longer) = (longer, survival);
        }

        return survival;
    }

    /// <summary>The jobs a year during which more than 0, 1, ... others arrive before their last so many hours.</summary>
    private static double[] MoreArrivalsThan(IReadOnlyList<JobClass> jobs, double rate, double lastHours, int counts)
    {
        var perYear = new double[counts];
        foreach (var job in jobs)
        {
            var mean = rate * (job.Hours - lastHours);
            var (term, more) = (mean > 0 ? Math.Exp(-mean) : 1, 1.0);
            for (var count = 0; count < counts && (more -= term) > 1e-15; term *= mean / ++count)
            {
                perYear[count] += job.PerYear * more;
            }
        }

        return perYear;
    }

    private static void AddShifted(double[] sum, double[] survival, double[] grid, double hours, double weight)
    {
        for (var (j, cell) = (0, 0); j <= Steps; j++)
        {
            var at = Math.Max(0, grid[j] - hours);
            while (grid[cell + 1] < at)
            {
                cell++;
            }

            sum[j] +=
                weight * (survival[cell] + ((survival[cell + 1] - survival[cell]) * (at - grid[cell]) / (grid[cell + 1] - grid[cell])));
        }
    }
}
