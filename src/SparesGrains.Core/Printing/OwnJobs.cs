using SparesGrains.Core.Demand;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Printing;

/// <summary>
/// The hours from the start of a job until a part's units come off: one by one, and after the other parts of their repair
/// whose skus come earlier.
/// </summary>
internal sealed class OwnJobs
{
    private static readonly Atom[] AtOnce = [new(0, 1)];

    private readonly MachineLoad load;
    private readonly IReadOnlyList<PartUse> uses;
    private readonly ILookup<string, Atom> behind;
    private readonly Dictionary<RequestSize, Atom[][]> places = [];

    public OwnJobs(MachineLoad load, IReadOnlyList<PartUse> uses, MachineQueue queue)
    {
        (this.load, this.uses) = (load, uses);
        behind = queue.BatchDelaysOf(load.Sku).ToLookup(delay => delay.RepairKey, delay => new Atom(delay.Hours, delay.Chance));
        var units = new List<Atom>();
        foreach (var jobs in load.Jobs.Where(job => job.PerYear * job.Probability > 0).GroupBy(job => job.Size))
        {
            var (size, requests) = (jobs.Key, jobs.Sum(job => job.PerYear * job.Probability));
            var start = Start(jobs.Select(job => (job.RepairKey, job.PerYear * job.Probability)), splits: 1);
            var each = places[size] = size.IsGeometric ? [Atom.Condense(GeometricUnit(size.Mean), splits: 2)] : [.. Units(start, size).Reverse()];
            units.AddRange(each.SelectMany(hours => hours, (_, hours) => hours with { Weight = hours.Weight * requests * size.Mean / each.Length }));
        }

        AnyUnit = units.Count == 0 ? [new(BuildHours, 1)] : Atom.Condense(Normalised(units), splits: 1);
        (MeanHours, LongestHours) = (Atom.Mean(AnyUnit, hours => hours), units.Select(unit => unit.Value).DefaultIfEmpty().Max());
    }

    public double BuildHours => load.BuildHours;

    public bool FollowsOtherParts => behind.Count > 0;

    /// <summary>Of a unit taken at random.</summary>
    public Atom[] AnyUnit { get; }

    public double MeanHours { get; }

    public double LongestHours { get; }

    /// <summary>Of the units that have 0, 1, ... others after them in a job of this size. In a geometric job that makes no difference.</summary>
    public Atom[][] Places(RequestSize size) => places[size];

    /// <summary>Of the first, second, ... unit of a request. A geometric request has one entry, for a unit taken at random.</summary>
    /// <param name="need">Null for direct demand.</param>
    public Atom[][] UnitsOf(RequestSize size, Need? need) => size.IsGeometric
        ? [GeometricUnit(size.Mean)]
        : [.. Units(Start(uses.Where(use => use.Need == need).Select(use => ((string?)use.RepairKey, use.RequestsPerYear)), splits: 3), size)];

    private static Atom[] Normalised(List<Atom> atoms)
    {
        var total = atoms.Sum(atom => atom.Weight);
        return total > 0 ? [.. atoms.Select(atom => atom with { Weight = atom.Weight / total })] : AtOnce;
    }

    /// <summary>The hours until the part's turn, over some streams of jobs.</summary>
    private Atom[] Start(IEnumerable<(string? RepairKey, double PerYear)> jobs, int splits) => !FollowsOtherParts ? AtOnce : Atom.Condense(
        Normalised([.. jobs.SelectMany(
            job => job.RepairKey is { } key && behind.Contains(key) ? behind[key] : AtOnce,
            (job, hours) => hours with { Weight = hours.Weight * job.PerYear })]),
        splits);

    private IEnumerable<Atom[]> Units(Atom[] start, RequestSize size) =>
        Enumerable.Range(1, (int)size.Mean).Select(place => Array.ConvertAll(start, hours => hours with { Value = hours.Value + (place * BuildHours) }));

    /// <summary>A unit's place in a geometric request is geometric too. Places go in blocks once one of them hardly counts.</summary>
    private Atom[] GeometricUnit(double mean)
    {
        var (atoms, block) = (new List<Atom>(), Math.Ceiling(mean / 64));
        var onward = Math.Pow(1 - (1 / mean), block);
        for (var (place, left) = ((block + 1) / 2, 1.0); left > 1e-7; place += block, left *= onward)
        {
            atoms.Add(new(place * BuildHours, left * (1 - onward)));
        }

        return Normalised(atoms);
    }
}
