using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Printing;

namespace SparesGrains.Core.Live.Machines;

/// <summary>What one machine offers one part.</summary>
/// <param name="Version">The machine's, when it said so.</param>
/// <param name="Carries">Whether it has admitted the part, whose jobs are then in the queue.</param>
internal sealed record MachineLink(Machine Machine, long Version, MachineQueue Queue, bool Carries, double FreeHours)
{
    // The machine weighs the claims on its hours itself, so parts see no price for them.
    internal MachineTerms Terms => new(Machine.Id, Queue, Carries, 0, FreeHours);

    public bool IsOf(string machine) => Ids.Same(Machine.Id, machine);
}

/// <summary>What a place on a machine is worth to a part.</summary>
/// <param name="Gain">Yearly, against its best other source, at a <see cref="Congestion"/> of <paramref name="At"/>.</param>
/// <param name="Slope">The gain that it loses for each unit of congestion.</param>
internal sealed record Claim(MachineLoad Load, double Gain, double Slope, double At)
{
    /// <summary>The gain of a part that is pinned there, or cannot meet its own targets elsewhere.</summary>
    public const double Vital = 1e12;

    public double GainAt(double congestion) => Gain - (Slope * (congestion - At));

    public bool SameLoad(Claim? other) =>
        other is not null && Load == other.Load with { Jobs = Load.Jobs } && Load.Jobs.SequenceEqual(other.Load.Jobs);

    /// <summary>Whether a newer claim would tell the machine too little to be worth a message.</summary>
    public bool Predicts(Claim newer) => SameLoad(newer) && Math.Abs(GainAt(newer.At) - newer.Gain) <= 0.1 * Math.Abs(newer.Gain);
}

/// <param name="Version">The part's.</param>
/// <param name="Heard">The version of the machine's last link that the part has.</param>
/// <param name="Claim">Null if the part neither uses the machine nor wants to.</param>
internal sealed record LoadReport(Address To, Cause Cause, string Sku, long Version, long Heard, Claim? Claim, bool IsOn) : Consequence(To, Cause);

/// <param name="Link">Null if the machine is gone.</param>
internal sealed record MachineNews(Address To, Cause Cause, string Machine, MachineLink? Link) : Consequence(To, Cause);
