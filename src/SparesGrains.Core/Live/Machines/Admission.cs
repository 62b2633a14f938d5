using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Printing;

namespace SparesGrains.Core.Live.Machines;

/// <summary>
/// Chooses the parts that a machine prints: the set with the largest sum of gains at the congestion that it causes, within the
/// machine's hours. It starts from the present set and adds, drops or swaps while that clearly pays.
/// </summary>
internal sealed class Admission
{
    private const int MostMoves = 200;
    private const int MostSwapsTried = 8;

    private readonly Machine machine;
    private readonly List<Bid> bids;
    private readonly double capacity;
    private Total total;

    public Admission(Machine machine, IEnumerable<Applicant> candidates)
    {
        (this.machine, capacity) = (machine, MachineModel.Capacity(machine));
        bids = [.. candidates.Where(one => one.Claim is not null).Select(one => new Bid(one)).OrderBy(bid => bid.Applicant.Sku, Ids.Comparer)];
        total = bids.Where(bid => bid.IsOn).Aggregate(new Total(0, 0, 0, Congestion.From(MachineQueue.For(machine, []).Jobs)), (sum, bid) => sum.Plus(bid, 1));
    }

    /// <summary>The parts that are to come or go.</summary>
    /// <param name="improve">False only sheds what does not fit.</param>
    public IEnumerable<Applicant> Moves(bool improve)
    {
        foreach (var bid in WeakestFirst().TakeWhile(_ => !Fits(total)))
        {
            Flip(bid);
        }

        for (var moves = 0; improve && moves < MostMoves && (BestFlip() ?? BestSwap()) is { } move; moves++)
        {
            move.ForEach(Flip);
        }

        return bids.Where(bid => bid.IsOn != bid.Applicant.IsOn).Select(bid => bid.Applicant);
    }

    /// <summary>What this model sees to gain by moving each part. After a job, whose figures are exact, that is its error.</summary>
    public Dictionary<string, double> Temptations()
    {
        var weakest = WeakestFirst();
        return bids.ToDictionary(
            bid => bid.Applicant.Sku, bid => Math.Max(0, Value(bid.IsOn ? total.Plus(bid, -1) : Fitted(bid, weakest, [])) - Value(total)), Ids.Comparer);
    }

    private bool Fits(Total sum) => MachineModel.Fits(sum.Hours, Math.Max(0, capacity));

    private double CongestionOf(Total sum) => sum.Work.On(machine.OperatingHours.PerYear, machine.Overflow == true);

    private double Value(Total sum) => Fits(sum) ? sum.Gain - (sum.Slope * CongestionOf(sum)) : double.NegativeInfinity;

    private void Flip(Bid bid) => (total, bid.IsOn) = (total.Plus(bid, bid.IsOn ? -1 : 1), !bid.IsOn);

    private double GainPerHour(Bid bid) => bid.Claim.GainAt(CongestionOf(total)) / Math.Max(1e-9, bid.Hours);

    private List<Bid> WeakestFirst() => [.. bids.Where(bid => bid is { IsOn: true, Hours: > 0 }).OrderBy(GainPerHour)];

    private List<Bid>? BestFlip()
    {
        var now = Value(total);
        var (best, improvement) = bids.Select(bid => (bid, Improvement: Value(total.Plus(bid, bid.IsOn ? -1 : 1)) - now - bid.Hurdle))
            .Where(move => move.Improvement > 0).DefaultIfEmpty().MaxBy(move => move.Improvement / Math.Max(1e-9, move.bid?.Hours ?? 0));
        return improvement > 0 ? [best] : null;
    }

    private List<Bid>? BestSwap()
    {
        var weakest = WeakestFirst();
        foreach (var bid in bids.Where(bid => !bid.IsOn).OrderByDescending(GainPerHour).Take(MostSwapsTried))
        {
            List<Bid> move = [bid];
            if (Value(Fitted(bid, weakest, move)) - Value(total) > move.Sum(one => one.Hurdle))
            {
                return move;
            }
        }

        return null;
    }

    /// <summary>The total with one more part, and without the weakest ones for as long as there is no room or dropping them pays.</summary>
    private Total Fitted(Bid newcomer, List<Bid> weakestFirst, List<Bid> dropped)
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
        public Total Plus(Bid bid, int sign) =>
            new(Gain + (sign * bid.Claim.GainAt(0)), Slope + (sign * bid.Claim.Slope), Hours + (sign * bid.Hours), Work.Plus(bid.Work, sign));
    }

    private sealed class Bid(Applicant candidate)
    {
        public Applicant Applicant => candidate;

        public Claim Claim => candidate.Claim!;

        public bool IsOn { get; set; } = candidate.IsOn;

        public double Hours { get; } = candidate.Claim!.Load.HoursPerYear;

        public Congestion Work { get; } = Congestion.From(JobMix.Of([candidate.Claim!.Load]).Jobs);

        /// <summary>What a move must gain. Claims are estimates, and a part should not come and go for nothing.</summary>
        public double Hurdle => candidate.Bias + (0.05 * Math.Abs(Claim.Gain)) + 0.01;
    }
}
