using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Printing;

/// <summary>
/// Chooses the parts that a machine prints: the set with the largest sum of gains at the congestion that it causes, within the
/// machine's hours. It starts from the present set and adds, drops or swaps while that clearly pays.
/// </summary>
internal sealed class Admission
{
    private const int MostSwapsTried = 8;

    private readonly Machine machine;
    private readonly List<Entry> bids;
    private readonly double capacity;
    private Total total;

    public Admission(Machine machine, IEnumerable<Bid> candidates)
    {
        (this.machine, capacity) = (machine, MachineModel.Capacity(machine));
        bids = [.. candidates.OrderBy(bid => bid.Sku, Ids.Comparer).Select(bid => new Entry(bid))];
        total = bids.Where(bid => bid.IsOn)
            .Aggregate(new Total(0, 0, 0, Congestion.From(MachineQueue.For(machine, []).Jobs)), (sum, bid) => sum.Plus(bid, 1));
    }

    /// <summary>The parts that are to come or go.</summary>
    /// <param name="improve">False only sheds what does not fit.</param>
    public IEnumerable<Bid> Moves(bool improve)
    {
        foreach (var bid in WeakestFirst().TakeWhile(_ => !Fits(total)))
        {
            Flip(bid);
        }

        for (var moves = 0; improve && moves < 2 * bids.Count && (BestFlip() ?? BestSwap()) is { } move; moves++)
        {
            move.ForEach(Flip);
        }

        return bids.Where(bid => bid.IsOn != bid.Bid.IsOn).Select(bid => bid.Bid);
    }

    /// <summary>What this model sees to gain by moving each part. After a job, whose figures are exact, that is its error.</summary>
    public Dictionary<string, double> Temptations()
    {
        var weakest = WeakestFirst();
        return bids.ToDictionary(
            bid => bid.Bid.Sku,
            bid => Math.Max(0, Value(bid.IsOn ? total.Plus(bid, -1) : Fitted(bid, weakest, [])) - Value(total)),
            Ids.Comparer
        );
    }

    private bool Fits(Total sum) => MachineModel.Fits(sum.Hours, Math.Max(0, capacity));

    private double CongestionOf(Total sum) => sum.Work.On(machine.OperatingHours.PerYear, machine.Overflow == true);

    private double Value(Total sum) => Fits(sum) ? sum.Gain - (sum.Slope * CongestionOf(sum)) : double.NegativeInfinity;

    private void Flip(Entry bid) => (total, bid.IsOn) = (total.Plus(bid, bid.IsOn ? -1 : 1), !bid.IsOn);

    private double GainPerHour(Entry bid) => bid.Claim.GainAt(CongestionOf(total)) / Math.Max(1e-9, bid.Hours);

    private List<Entry> WeakestFirst() => [.. bids.Where(bid => bid is { IsOn: true, Hours: > 0 }).OrderBy(GainPerHour)];

    /// <summary>Of the moves that pay, the one that pays most for each of its hours.</summary>
    private List<Entry>? BestFlip()
    {
        var (now, best, highest) = (Value(total), (Entry?)null, 0.0);
        foreach (var bid in bids)
        {
            var perHour = (Value(total.Plus(bid, bid.IsOn ? -1 : 1)) - now - bid.Hurdle) / Math.Max(1e-9, bid.Hours);
            (best, highest) = perHour > highest ? (bid, perHour) : (best, highest);
        }

        return best is null ? null : [best];
    }

    private List<Entry>? BestSwap()
    {
        var weakest = WeakestFirst();
        foreach (var bid in bids.Where(bid => !bid.IsOn).OrderByDescending(GainPerHour).Take(MostSwapsTried))
        {
            List<Entry> move = [bid];
            if (Value(Fitted(bid, weakest, move)) - Value(total) > move.Sum(one => one.Hurdle))
            {
                return move;
            }
        }

        return null;
    }

    /// <summary>The total with one more part, and without the weakest ones for as long as there is no room or dropping them pays.</summary>
    private Total Fitted(Entry newcomer, List<Entry> weakestFirst, List<Entry> dropped)
    {
        var sum = total.Plus(newcomer, 1);
        foreach (var bid in weakestFirst.TakeWhile(bid => !Fits(sum) || Value(sum.Plus(bid, -1)) > Value(sum) + bid.Hurdle))
        {
            sum = sum.Plus(bid, -1);
            dropped.Add(bid);
        }

        return sum;
    }

    private readonly record struct Total(double Gain, double Slope, double Hours, Congestion Work)
    {
        public Total Plus(Entry bid, int sign) =>
            new(
                Gain + (sign * bid.Claim.GainAt(0)),
                Slope + (sign * bid.Claim.Slope),
                Hours + (sign * bid.Hours),
                Work.Plus(bid.Work, sign)
            );
    }

    private sealed class Entry(Bid bid)
    {
        public Bid Bid => bid;

        public Claim Claim => bid.Claim;

        public bool IsOn { get; set; } = bid.IsOn;

        public double Hours { get; } = bid.Claim.Load.HoursPerYear;

        public Congestion Work { get; } = Congestion.From(JobMix.Of([bid.Claim.Load]).Jobs);

        public double Hurdle => bid.Hurdle;
    }
}
