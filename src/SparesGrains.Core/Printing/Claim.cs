namespace SparesGrains.Core.Printing;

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

/// <summary>A claim before its machine.</summary>
/// <param name="IsOn">Whether the machine prints the part now.</param>
/// <param name="Hurdle">What a move must gain. Claims are estimates, and a part should not come and go for nothing.</param>
internal sealed record Bid(Claim Claim, bool IsOn, double Hurdle)
{
    public string Sku => Claim.Load.Sku;
}
